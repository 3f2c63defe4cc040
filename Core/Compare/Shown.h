#pragma once

#include "Core/Compare/Compare.h"

namespace meshbridge {

/// The three outputs of the filter Compare Meshes.
struct ShownComparison {
  Mesh mesh;    ///< the input, with the arrays that show the differences
  Mesh missing; ///< the cells of the reference that it lacks
  Fields summary;
  bool isEqual = false;
};

MESHBRIDGE_EXPORT ShownComparison showComparison(Mesh input, Mesh reference, const Options& options,
                                                 Context& context);

} // namespace meshbridge
