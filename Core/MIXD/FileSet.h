#pragma once

#include "Core/Base/Options.h"
#include "Core/MIXD/Minf.h"
#include "Core/MIXD/Siblings.h"

#include <array>

namespace meshbridge::mixd {

/// The kinds of file that may have a record for each time step.
enum Content : std::uint8_t { Mien, Mxyz, Mrng, NodeData, ElementData };
inline constexpr std::array contents{Mien, Mxyz, Mrng, NodeData, ElementData};

/// What each is called, and what XNS calls it for one run of a simulation.
inline constexpr std::array<std::array<const char*, 2>, contents.size()> contentNames{
    {{"mien", "ia"}, {"mxyz", "xa"}, {"mrng", "mrng"}, {"data", "da"}, {"edata", "edata"}}};

/// A path for each Content; empty where there is no file.
using Paths = std::array<std::string, contents.size()>;

/// The files of one mesh. Those that it lacks are empty.
struct FileSet {
  /// The first file of a content.
  const std::string& first(Content content) const;

  std::string minf;
  /// These serve all steps, as far as no run has a file of that content.
  Paths whole;
  /// The files that go together, like mxyz.50 and data.50, in the order of time.
  std::vector<Paths> runs;
  std::string mmat;
  std::string mprm;
  Minf info;
  /// A minf.space was opened, whose space-time twin has the results.
  bool hasTwin = false;
  /// The mesh's own files are of one level, and the data and the runs of two.
  bool hasDoubledResults = false;
};

/// Finds the files that belong to a minf, mien or xns.in, but for those that the options name.
FileSet findFiles(const std::string& path, const Options& options, Context& context);

bool isSolverInput(const std::string& path);

} // namespace meshbridge::mixd
