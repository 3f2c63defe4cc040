#include "Core/Format/Prepare.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Registry.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge {

void dropFormatFields(Mesh& mesh, Losses& losses) {
  std::string what = fmt::format("arrays of {} structure dropped", mesh.origin);
  for (const Format& format : formats())
    if (format.name == mesh.origin)
      what += ", which holds " + format.structure;
  for (Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
    fields->removeIf([&](const Field& field) {
      if (field.role == Role::Structure)
        losses.addNamed(what, field.name);
      return field.role != Role::Data && field.name != names::ghosts;
    });
  mesh.origin.clear();
}

Index dropGhostCells(Mesh& mesh) {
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

void groupByArray(Mesh& mesh, const std::string& array, const std::string& file, Losses& losses) {
  const Field* field = mesh.cellFields.find(array);
  const auto fail = [&](const std::string& cause) {
    throw Error(file, fmt::format("GroupArray is {}, {}", excerpt(array), cause));
  };
  if (field == nullptr)
    fail("but there is no such cell array");
  if (field->components != 1 || field->values.isText())
    fail("which is not one integer for each cell");

  std::map<Index, Group> groups;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const double real = field->values.number(cell);
    if (std::isnan(real))
      continue;
    if (real != std::floor(real) || std::isinf(real))
      fail(fmt::format("whose value {} at cell {} is not an integer", real, cell));
    const int dimension = dimensionOf(mesh.cells.types[cell]);
    const auto [entry, isNew] = groups.try_emplace(field->values.integer(cell));
    entry->second.dimension = isNew || entry->second.dimension == dimension ? dimension : -1;
  }

  std::vector<Group> old = std::exchange(mesh.groups, {});
  std::map<Index, GroupIndex> indexOf;
  for (auto& [value, group] : groups) {
    indexOf[value] = static_cast<GroupIndex>(mesh.groups.size());
    group.name = group.label = fmt::format("{} {}", array, value);
    group.number = std::max<Index>(value, -1);
    mesh.groups.push_back(std::move(group));
  }
  mesh.cellGroups = {};
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    mesh.cellGroups.codes.push_back(std::isnan(field->values.number(cell))
                                        ? Membership::none
                                        : indexOf[field->values.integer(cell)]);

  std::vector<GroupIndex> newIndex;
  for (Group& group : old) {
    newIndex.push_back(group.holdsPoints ? static_cast<GroupIndex>(mesh.groups.size()) : -1);
    if (group.holdsPoints)
      mesh.groups.push_back(std::move(group));
    else
      losses.addNamed("groups replaced by those of GroupArray", group.name);
  }
  mesh.pointGroups.renumber(newIndex);
  makeNamesUnique(mesh.groups);
}

} // namespace meshbridge
