#include "Core/Operations/PointGroups.h"

#include "Core/Operations/Subset.h"

namespace meshbridge {

void makeVertexCellsOfPointGroups(Mesh& mesh, Losses& losses) {
  for (Group& group : mesh.groups)
    if (std::exchange(group.holdsPoints, false)) {
      group.dimension = 0;
      losses.addNamed("groups of points saved as groups of vertex cells", group.name);
    }
  const Membership points = std::exchange(mesh.pointGroups, {});
  if (points.codes.empty())
    return;
  const Index present = mesh.cellCount();
  Cells cells = std::move(mesh.cells);
  Buffer<std::int32_t> codes;
  for (Index point = 0; point < points.codes.size(); ++point)
    if (points.codes[point] != Membership::none) {
      cells.add(CellType::Vertex, {point});
      codes.push_back(mesh.cellGroups.encode(points.groupsOf(point)));
    }
  Buffer<Index> parents = identity(present);
  parents.resize(cells.size(), -1);
  replaceCells(mesh, std::move(cells), parents);
  mesh.cellGroups.codes.resize(present, Membership::none);
  mesh.cellGroups.codes.append(codes);
}

} // namespace meshbridge
