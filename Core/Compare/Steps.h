#pragma once

#include "Core/Compare/Compare.h"

namespace meshbridge {

/// One side of a comparison through time.
struct SteppedMesh {
  std::vector<double> times;
  std::function<Mesh(Index step)> meshAt;
};

/// What differs, at any step. Each has a count above 0, and says which step it is about if there
/// are several. One step has no time to speak of, as some formats cannot hold it.
MESHBRIDGE_EXPORT std::vector<Difference> compareSteps(const SteppedMesh& input,
                                                       const SteppedMesh& reference,
                                                       const Options& options, Context& context);

/// One line about a difference.
MESHBRIDGE_EXPORT std::string describeDifference(const Difference& difference);

} // namespace meshbridge
