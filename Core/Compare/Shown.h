// A comparison as the front ends show it.
#pragma once

#include "Core/Compare/Steps.h"

namespace meshbridge {

struct MESHBRIDGE_EXPORT ShownComparison {
  Mesh mesh;    ///< the input, with the arrays that show the differences
  Mesh missing; ///< the cells of the reference that it lacks
  Mesh faulty;  ///< the cells of `mesh` that differ
  Fields summary;
  Verdict verdict;

  /// The verdict and the summary.
  std::string json() const;
};

/// Compares two meshes, which may have ghost cells, as one pair of steps of the tally.
MESHBRIDGE_EXPORT void compareStep(Mesh input, Mesh reference, Index pair, StepTally& tally,
                                   const Options& options, Context& context);

/// Shows one step. Its verdict is that of all steps if that is given, else its own.
MESHBRIDGE_EXPORT ShownComparison showComparison(Mesh input, Mesh reference, const Options& options,
                                                 Context& context, const Verdict* ofAll = nullptr);

/// One side of a comparison through time.
struct SteppedMesh {
  std::vector<double> times;
  std::function<Mesh(Index step)> meshAt;
};

/// Compares all steps. With `shows`, the result shows the first that differs; else it has only the
/// verdict.
MESHBRIDGE_EXPORT ShownComparison compareSteps(const SteppedMesh& input,
                                               const SteppedMesh& reference, const Options& options,
                                               bool shows, Context& context);

} // namespace meshbridge
