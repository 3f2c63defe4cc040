#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// The vertex indices of one block, all known to be in range.
struct Indices {
  Array values;
  Buffer<Index> rowEnds; ///< for polygons and polylines
  Index shift = 0;       ///< turns an index into a point of the mesh
};

/// Decodes and checks the indices of every block that has some. Those of an array of vertices
/// count from 0, with a warning, if 0 is among them and the number of vertices is not.
std::vector<Indices> readIndices(Scene& scene, std::span<const Placement> placements);

} // namespace meshbridge::jmesh
