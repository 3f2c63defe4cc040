#pragma once

#include "Core/JMesh/Shapes/Members.h"
#include "Core/JMesh/Shapes/Patch.h"

namespace meshbridge::jmesh {

/// A shape that its members alone define.
struct Primitive {
  std::string_view name;
  /// Null for ShapePlane3, which also depends on the scene.
  void (*make)(const Members& members, Patch& patch);
};

std::span<const Primitive> primitives();

/// A square of the given side in an unbounded plane.
void makePlane(const Members& members, double side, Patch& patch);

} // namespace meshbridge::jmesh
