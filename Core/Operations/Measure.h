#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// The length, area or signed volume of a cell, taken over its corners. 0 for a vertex.
MESHBRIDGE_EXPORT double cellSize(const Mesh& mesh, Index cell);

/// The solid cells with a negative volume.
MESHBRIDGE_EXPORT Buffer<Index> invertedCells(const Mesh& mesh);

struct Bounds {
  Vec3 low;
  Vec3 high;
};

/// The box around the finite points; all zero if there is none.
MESHBRIDGE_EXPORT Bounds boundsOf(const Mesh& mesh);

} // namespace meshbridge
