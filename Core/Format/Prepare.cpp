#include "Core/Format/Prepare.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Registry.h"
#include "Core/Operations/Strip.h"

#include <fmt/core.h>

namespace meshbridge {

void dropFormatFields(Mesh& mesh, Losses& losses) {
  std::string structure;
  for (const Format& format : formats())
    if (format.name == mesh.origin)
      structure = format.structure;
  removeFormatFields(mesh, structure, losses);
}

Index dropGhostCells(Mesh& mesh) {
  return removeGhostCells(mesh);
}

void groupByArray(Mesh& mesh, const std::string& array, const std::string& file, Losses& losses) {
  groupByArray(mesh, array, file, losses, Team());
}

void groupByArray(Mesh& mesh, const std::string& array, const std::string& file, Losses& losses,
                  const Team& team) {
  const Field* field = mesh.cellFields.find(array);
  const auto fail = [&](const std::string& cause) {
    throw Error(file, fmt::format("GroupArray is {}, {}", excerpt(array), cause));
  };
  if (field == nullptr)
    fail("but there is no such cell array");
  if (field->components != 1 || field->values.isText())
    fail("which is not one integer for each cell");

  std::map<Index, Group> groups;
  const auto note = [&](Index value, int dimension) {
    const auto [entry, isNew] = groups.try_emplace(value);
    entry->second.dimension = isNew || entry->second.dimension == dimension ? dimension : -1;
  };
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const double real = field->values.number(cell);
    if (std::isnan(real))
      continue;
    if (real != std::floor(real) || std::isinf(real))
      fail(fmt::format("whose value {} at cell {} is not an integer", real, cell));
    note(field->values.integer(cell), dimensionOf(mesh.cells.types[cell]));
  }
  Buffer<std::array<Index, 2>> own;
  for (const auto& [value, group] : groups)
    own.push_back({value, group.dimension});
  for (const auto& [value, dimension] : team.gather(std::move(own)))
    note(value, static_cast<int>(dimension));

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
