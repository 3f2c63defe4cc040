#pragma once

#include "Core/Model/Cells.h"

namespace meshbridge {

/// What can be seen of a mesh from outside, on the same points and in the order of its cells.
struct Skin {
  /// The faces that only one solid has, by their corners, and all other cells and polyhedra.
  Cells cells;
  Buffer<Index> parents;
};

MESHBRIDGE_EXPORT Skin skinOf(const Cells& cells, Index pointCount);

} // namespace meshbridge
