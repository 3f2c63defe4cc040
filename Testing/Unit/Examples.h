#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge::testing {

/// One cell on the nodes of the unit cell. `nodes` matters only where the type leaves it open.
Mesh unitCell(CellType type, int nodes = 0);

/// A row of cubes along x, of tetrahedra or of hexahedra, with a floor of faces. It has the groups
/// "left" and "floor", the point field "x" and the cell field "id".
Mesh bar(int cubes, CellType type = CellType::Tetra);

/// The sum of the sizes of the cells of a dimension.
double totalSize(const Mesh& mesh, int dimension);

} // namespace meshbridge::testing
