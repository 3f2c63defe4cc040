#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// Adds the cells of all blocks, in order, to a mesh that has their vertices, along with the points
/// of shapes and splines. `isOurs` spares it the guesses that other programs' files need.
void readCells(Scene& scene, bool isOurs, std::span<Placement> placements, Mesh& mesh);

} // namespace meshbridge::jmesh
