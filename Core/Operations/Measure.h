#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

/// The length, area or signed volume of a cell, taken over its corners. 0 for a vertex.
double cellSize(const Mesh& mesh, Index cell);

/// The solid cells with a negative volume.
Buffer<Index> invertedCells(const Mesh& mesh);

struct Bounds {
  Vec3 low;
  Vec3 high;
};

/// The box around the finite points; all zero if there is none.
Bounds boundsOf(const Mesh& mesh);

} // namespace meshbridge
