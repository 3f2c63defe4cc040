#pragma once

#include "Core/Model/Cells.h"
#include <array>

namespace meshbridge {

/// What can be seen of a mesh from outside: the faces that only one solid has, by their corners,
/// and its cells of lower dimensions. Polyhedra are left out.
struct Skin {
  /// By dimension, and then in the order of the mesh's cells.
  std::array<Cells, 3> cells;
  /// The mesh's cell for each of these, and its point for each of theirs.
  Buffer<Index> parents;
  Buffer<Index> points;
};

MESHBRIDGE_EXPORT Skin skinOf(const Cells& cells, Index pointCount);

} // namespace meshbridge
