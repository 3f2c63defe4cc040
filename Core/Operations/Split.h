#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Whether a format has a cell of this type with so many nodes.
using CellFilter = bool (*)(CellType type, int nodes);

/// Turns the cells that a format lacks into cells that it has, and reports each change.
///
/// A higher-order cell becomes an accepted quadratic cell on the same nodes if there is one, else
/// linear cells through all its nodes; if a cell's nodes fill no lattice, all keep their corners
/// only. Other cells are cut into lines, triangles and tetrahedra, along with each neighbour that
/// shares a face being cut, so that the mesh stays conforming. A cell with no accepted
/// replacement is dropped. The parts inherit fields and groups, and `cellIds` tells their parents.
/// Points keep their indices; a non-convex solid may add one at its centre.
MESHBRIDGE_EXPORT void splitCells(Mesh& mesh, CellFilter accepts, Losses& losses);

} // namespace meshbridge
