#pragma once

#include "Core/JMesh/Read/Indices.h"

namespace meshbridge::jmesh {

/// The cells of each block that is a shape or a spline. Their points are added to `mesh`, which
/// must have all vertices.
std::map<Index, Cells> tessellate(const Scene& scene, std::span<const Placement> placements,
                                  std::span<const Indices> indices, Mesh& mesh);

} // namespace meshbridge::jmesh
