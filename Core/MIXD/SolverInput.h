#pragma once

#include "Core/MIXD/Minf.h"

namespace meshbridge::mixd {

inline constexpr const char* solverInputName = "xns.in";

/// What xns.in says, with the files that it includes by `source`.
struct SolverInput {
  /// Its paths are of files that exist, from the working folder.
  Minf settings;
  /// The included file that has the counts; empty if there is none.
  std::string minf;
};

/// A line that cannot be read gives a warning.
SolverInput readSolverInput(const std::string& path, Context& context);

/// Gives `info` the settings that it lacks.
void complete(Minf& info, const Minf& settings);

/// Whether a text has a line for ne, nn or source.
bool looksLikeSolverInput(std::string_view text);

} // namespace meshbridge::mixd
