#include "Core/H5M/Dagmc/Restored.h"

#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Read/Dagmc.h"
#include "Core/H5M/Write/SetPlan.h"

namespace meshbridge::h5m {
namespace {

Model restoreQuietly(const Mesh& mesh) {
  Losses reportedOnSaving;
  const bool hasSets = mesh.origin == "H5M" && mesh.meshFields.find(arrays::idRanges) != nullptr;
  return hasSets ? restoreModel(mesh.meshFields, reportedOnSaving) : Model();
}

/// Meshers store senses too, but beside solids or quads, and without materials.
bool describesVolumes(const Mesh& mesh, const Regions& regions) {
  bool hasSenses = false;
  bool hasLinks = false;
  const std::vector<SetFacts>& facts = regions.facts();
  for (Index set = 0; set < sizeOf(facts); ++set) {
    hasSenses = hasSenses || facts[set].hasSenses;
    for (const Index child : regions.model().sets.children[set])
      hasLinks = hasLinks || (facts[set].geometry == 3 && facts[child].geometry == 2);
  }
  if (!hasSenses && !hasLinks)
    return false;
  bool hasFaces = false;
  bool hasOnlyTriangles = true;
  for (const auto& [type, nodes] : mesh.cells.kinds()) {
    hasFaces = hasFaces || meshbridge::dimensionOf(type) == 2;
    hasOnlyTriangles =
        hasOnlyTriangles && (type == CellType::Triangle || meshbridge::dimensionOf(type) < 2);
  }
  return hasFaces && (regions.isDagmc() || (hasSenses && hasLinks && hasOnlyTriangles));
}

void followPointGroups(const Regions& before, const Regions& now, Membership& points) {
  std::map<std::pair<Index, std::string>, GroupIndex> groupOf;
  for (GroupIndex group = 0; group < now.size(); ++group)
    if (now.groups()[group].holdsPoints)
      groupOf[{now.setOf(group), now.groups()[group].kind}] = group;
  std::vector<GroupIndex> newIndex;
  for (GroupIndex group = 0; group < before.size(); ++group) {
    const auto found = groupOf.find({before.setOf(group), before.groups()[group].kind});
    newIndex.push_back(found != groupOf.end() ? found->second : -1);
  }
  points.renumber(newIndex);
}

void restateSides(const Regions& regions, const Origins& origins, Mesh& mesh) {
  for (const GroupArray& array : sideArrays(regions)) {
    const Field* present = mesh.cellFields.find(array.name);
    if (present != nullptr && present->role == Role::Data)
      continue;
    Buffer<std::int32_t> values = lookUp(mesh.cellGroups, mesh.cellCount(), array.valueOfGroup);
    if (!array.reversed.empty())
      for (const Buffer<std::int32_t> other =
               lookUp(mesh.cellGroups, values.size(), array.reversed);
           const Index cell : origins.flipped)
        values[cell] = other[cell];
    mesh.cellFields.add({array.name, 1, std::move(values), Role::Bookkeeping});
  }
}

} // namespace

Restored::Restored(const Mesh& mesh)
    : model(restoreQuietly(mesh)), regions(model, ""), origins(mesh, model.ids),
      isDagmc(describesVolumes(mesh, regions) && groupsMatch(mesh, origins, regions)) {}

Buffer<Index> surfacesOfCells(const Mesh& mesh, const Origins& origins, const Regions& regions) {
  const IdSpace& ids = regions.model().ids;
  Buffer<Index> ofOldCell(ids.count(Entity::Cell), -1);
  for (Index set = 0; set < sizeOf(regions.facts()); ++set)
    if (regions.facts()[set].geometry == 2)
      regions.forMembers(set, Entity::Cell, [&](Range cells) {
        std::fill_n(&ofOldCell[cells.first], cells.size(), set);
      });
  Buffer<Index> surfaces(mesh.cellCount(), -1);
  for (Index cell = 0; cell < surfaces.size(); ++cell)
    if (const Index old = ids.indexOf(origins.cells[cell], Entity::Cell);
        old >= 0 && meshbridge::dimensionOf(mesh.cells.types[cell]) == 2)
      surfaces[cell] = ofOldCell[old];
  return surfaces;
}

void showModel(const Model& model, const Regions* before, Mesh& mesh) {
  const Regions regions(model, "");
  const Origins origins(mesh, model.ids);
  mesh.origin = "H5M";
  mesh.groups = regions.groups();
  mesh.cellGroups = regions.cellMembership(Choice({0, model.ids.count(Entity::Cell)}));
  Buffer<std::int32_t> codes;
  for (const Index id : origins.cells) {
    const Index old = model.ids.indexOf(id, Entity::Cell);
    codes.push_back(old < 0 ? Membership::none : mesh.cellGroups.code(old));
  }
  mesh.cellGroups.codes = std::move(codes);
  if (before != nullptr)
    followPointGroups(*before, regions, mesh.pointGroups);
  restateSides(regions, origins, mesh);

  mesh.meshFields.removeIf([](const Field& field) {
    return field.role != Role::Data && field.name.starts_with("Set:");
  });
  UniqueNames names = arrays::freeNames();
  for (const Field& field : mesh.meshFields)
    names.claim(field.name);
  addModelFields(regions, true, std::move(names), mesh.meshFields);
}

} // namespace meshbridge::h5m
