#include "Core/H5M/Dagmc/Graveyard.h"

#include "Core/Operations/Volumes/Materials.h"

namespace meshbridge::h5m {
namespace {

void addBox(const Box& box, const Shells::Sides& sides, Shells& shells) {
  const Index first = shells.points.size();
  const Vec3 size = box.high - box.low;
  for (const Vec3& corner : referenceNodes(CellType::Hexahedron, 8))
    shells.points.push_back(box.low +
                            Vec3{corner.x * size.x, corner.y * size.y, corner.z * size.z});
  for (const std::vector<int>& face : sidesOf(CellType::Hexahedron))
    for (const int i : {1, 2})
      shells.add({first + face[0], first + face[i], first + face[i + 1]},
                 static_cast<std::int32_t>(shells.surfaces.size()), -1);
  shells.surfaces.push_back({sides});
}

void keepOneOutside(Shells& shells, Losses& losses) {
  std::optional<std::string> first;
  for (Shells::Volume& volume : shells.volumes)
    std::erase_if(volume.properties, [&](const std::string& name) {
      if (materialNamed(name) != Material::Outside)
        return false;
      if (first && name != *first)
        losses.addNamed("materials of the outside dropped, as a model has only one", name);
      return std::exchange(first, first.value_or(name)).has_value();
    });
}

} // namespace

bool hasGraveyard(const Shells& shells) {
  return std::any_of(shells.volumes.begin(), shells.volumes.end(),
                     std::mem_fn(&Shells::Volume::isGraveyard));
}

void addGraveyard(Shells& shells) {
  const Box box = shells.box();
  const auto graveyard = static_cast<std::int32_t>(shells.volumes.size());
  addBox(box.grown(0.1 * box.diagonal()), {Shells::outside, graveyard}, shells);
  addBox(box.grown(0.15 * box.diagonal()), {graveyard, Shells::outside}, shells);
  shells.volumes.push_back({0, {"mat:Graveyard"}});
}

void keepOneGraveyard(Shells& shells, Losses& losses) {
  keepOneOutside(shells, losses);
  std::vector<bool> isGraveyard;
  std::set<std::string> properties;
  for (const Shells::Volume& volume : shells.volumes) {
    isGraveyard.push_back(volume.isGraveyard());
    if (isGraveyard.back())
      properties.insert(volume.properties.begin(), volume.properties.end());
  }
  const Index count = std::count(isGraveyard.begin(), isGraveyard.end(), true);
  if (count == 0 || count == sizeOf(isGraveyard))
    return;
  std::set<std::string> conditions;
  for (const Shells::Surface& surface : shells.surfaces)
    if (std::all_of(surface.sides.begin(), surface.sides.end(), [&](std::int32_t side) {
          return side == Shells::outside || isGraveyard[side];
        }))
      conditions.insert(surface.groups.begin(), surface.groups.end());
  removeVolumes(shells, isGraveyard);
  addGraveyard(shells);
  shells.volumes.back().properties.assign(properties.begin(), properties.end());
  for (Shells::Surface& surface : std::span(shells.surfaces).last(2))
    surface.groups.assign(conditions.begin(), conditions.end());
  losses.add("graveyards replaced by one around everything", count);
}

} // namespace meshbridge::h5m
