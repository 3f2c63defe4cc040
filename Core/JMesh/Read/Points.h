#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// The points of all arrays of vertices, one after the other. They are single-precision if all
/// arrays are, and nothing is computed.
Array readPoints(Scene& scene, bool textIsSingle, std::span<Placement> placements);

} // namespace meshbridge::jmesh
