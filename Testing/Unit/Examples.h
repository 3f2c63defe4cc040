#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge::testing {

/// One cell on the nodes of the unit cell. `nodes` matters only where the type leaves it open.
Mesh unitCell(CellType type, int nodes = 0);

/// A row of cubes along x, of tetrahedra or of hexahedra, with a floor of faces. It has the groups
/// "left" and "floor", the point field "x" and the cell field "id".
Mesh bar(int cubes, CellType type = CellType::Tetra);

inline const std::string longName = "a \"long\" name/with\nmore than 32 bytes: ééééééééééé";

/// A triangle, then a strip of tetrahedra, with overlapping, empty and point groups.
Mesh strip(Index count = 4);

/// 0, 1, 2, ..., with extreme values at both ends; or texts of rising length.
Array ramp(ScalarType type, Index count);

/// The sum of the sizes of the cells of a dimension.
double totalSize(const Mesh& mesh, int dimension);

} // namespace meshbridge::testing
