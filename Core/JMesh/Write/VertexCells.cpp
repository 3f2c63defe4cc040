#include "Core/JMesh/Write/VertexCells.h"

#include "Core/Operations/Subset.h"

namespace meshbridge::jmesh {

void moveVertexGroupsToPoints(Mesh& mesh, Losses& losses) {
  const Buffer<CellType>& types = mesh.cells.types;
  if (std::find(types.begin(), types.end(), CellType::Vertex) == types.end())
    return;
  std::vector<bool> hasOtherCells(mesh.groups.size());
  for (Index cell = 0; cell < types.size(); ++cell)
    if (types[cell] != CellType::Vertex)
      for (const GroupIndex group : mesh.cellGroups.groupsOf(cell))
        hasOtherCells[group] = true;

  for (Index cell = 0; cell < types.size(); ++cell)
    for (const GroupIndex group : mesh.cellGroups.groupsOf(cell)) {
      if (hasOtherCells[group])
        continue;
      if (!std::exchange(mesh.groups[group].holdsPoints, true))
        losses.addNamed("groups of vertex cells turned into groups of points",
                        mesh.groups[group].name);
      Membership& points = mesh.pointGroups;
      points.codes.resize(mesh.pointCount(), Membership::none);
      const Index point = mesh.cells.node(cell, 0);
      std::vector<GroupIndex> groups(points.groupsOf(point).begin(), points.groupsOf(point).end());
      if (std::find(groups.begin(), groups.end(), group) == groups.end())
        groups.push_back(group);
      points.codes[point] = points.encode(groups);
    }
  std::vector<GroupIndex> newIndex;
  for (const Group& group : mesh.groups)
    newIndex.push_back(group.holdsPoints ? -1 : static_cast<GroupIndex>(newIndex.size()));
  mesh.cellGroups.renumber(newIndex);
}

bool removeCloudCells(Mesh& mesh, Losses& losses) {
  if (mesh.cellCount() == 0 || mesh.cellCount() != mesh.pointCount())
    return false;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (mesh.cells.types[cell] != CellType::Vertex || mesh.cells.node(cell, 0) != cell)
      return false;
  for (const Field& field : mesh.cellFields)
    if (field.role == Role::Data)
      losses.addNamed("arrays of vertex cells dropped", field.name);
  mesh.cellFields = {};
  keepCells(mesh, {});
  return true;
}

} // namespace meshbridge::jmesh
