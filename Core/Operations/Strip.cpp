#include "Core/Operations/Strip.h"

#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge {

void removeFormatFields(Mesh& mesh, const std::string& structure, Losses& losses) {
  const std::string what = fmt::format("arrays of {} structure dropped{}{}", mesh.origin,
                                       structure.empty() ? "" : ", which holds ", structure);
  for (Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
    fields->removeIf([&](const Field& field) {
      if (field.role == Role::Structure)
        losses.addNamed(what, field.name);
      return field.role != Role::Data && field.name != names::ghosts;
    });
  mesh.origin.clear();
}

Index removeGhostCells(Mesh& mesh) {
  const Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (ghosts == nullptr)
    return 0;
  Buffer<Index> kept;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (ghosts->values.integer(cell) == 0)
      kept.push_back(cell);
  mesh.cellFields.remove(names::ghosts);
  const Index dropped = mesh.cellCount() - kept.size();
  if (dropped == 0)
    return 0;
  const bool hadPointIds = !mesh.pointIds.empty();
  const bool hadCellIds = !mesh.cellIds.empty();
  const Buffer<std::uint8_t> usedBefore = usedPoints(mesh);
  keepCells(mesh, kept);
  Buffer<std::uint8_t> keep = usedPoints(mesh);
  for (Index point = 0; point < keep.size(); ++point)
    keep[point] |= usedBefore[point] ^ 1;
  keepPoints(mesh, keep);
  if (!hadPointIds)
    mesh.pointIds = {};
  if (!hadCellIds)
    mesh.cellIds = {};
  return dropped;
}

} // namespace meshbridge
