#pragma once

#include "Core/JMesh/Read/Grouping.h"

namespace meshbridge::jmesh {

/// Replaces the operands of each CSG tree by the triangles of its result, which take the fields and
/// groups of the faces they are cut from. A tree that cannot be evaluated keeps its operands, with
/// a warning that says why.
void evaluateCsg(const Scene& scene, const Grouping& grouping,
                 std::span<const Placement> placements, Mesh& mesh);

} // namespace meshbridge::jmesh
