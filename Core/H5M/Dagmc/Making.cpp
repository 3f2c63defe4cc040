#include "Core/H5M/Dagmc/Making.h"

#include "Core/Base/Error.h"
#include "Core/H5M/Dagmc/BuildSets.h"
#include "Core/H5M/Dagmc/Graveyard.h"
#include "Core/H5M/Dagmc/Restored.h"
#include "Core/Operations/GroupNumbers.h"
#include "Core/Operations/Strip.h"
#include "Core/Operations/Volumes/Closure.h"
#include "Core/Operations/Volumes/Enclose.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

/// Reports what a mesh has beyond its volumes, surfaces and their groups.
void reportRemainder(const Mesh& mesh, const Shells& shells, Losses& losses) {
  std::set<std::string_view> kept;
  for (const Shells::Volume& volume : shells.volumes) {
    kept.insert(volume.materials.begin(), volume.materials.end());
    kept.insert(volume.properties.begin(), volume.properties.end());
  }
  for (const Shells::Surface& surface : shells.surfaces)
    kept.insert(surface.groups.begin(), surface.groups.end());
  std::vector<bool> isUsed(mesh.groups.size());
  for (const Membership* membership : {&mesh.cellGroups, &mesh.pointGroups})
    for (const std::int32_t& code :
         std::set<std::int32_t>(membership->codes.begin(), membership->codes.end()))
      for (const GroupIndex group : membership->decode(code))
        isUsed[group] = true;
  for (std::size_t index = 0; index < mesh.groups.size(); ++index) {
    const Group& group = mesh.groups[index];
    const bool isGeometry =
        mesh.origin == "H5M" &&
        std::count(kinds::geometry.begin(), kinds::geometry.end(), group.kind) > 0;
    if (isUsed[index] && !isGeometry && !kept.contains(group.name) && !kept.contains(group.label))
      losses.addNamed("groups dropped, as they are no material and on no surface", group.name);
  }
  losses.add("lines and vertices dropped",
             std::count_if(mesh.cells.types.begin(), mesh.cells.types.end(),
                           [](CellType type) { return meshbridge::dimensionOf(type) < 2; }));
  for (const Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
    for (const Field& field : *fields)
      if (field.role == Role::Data ||
          (field.role == Role::Structure && field.name != arrays::setId))
        losses.addNamed("arrays dropped from the DAGMC model", field.name);
}

void reportTagsOfSets(const Model& model, Losses& losses) {
  const std::set<std::string_view> rebuilt{tags::category, tags::dimension, tags::globalId,
                                           tags::senses,   tags::name,      tags::longName};
  for (const Tag& tag : model.tags)
    if (!tag.onSets.owners.empty() && !rebuilt.contains(tag.name))
      losses.addNamed("tags of sets dropped", tag.name);
}

void nameMaterials(Shells& shells, Losses& losses) {
  std::set<std::string> changed;
  for (Shells::Volume& volume : shells.volumes)
    for (std::string& name : volume.materials)
      if (const std::string old = std::exchange(name, asMaterial(name));
          name != old && name != "mat:" + old && changed.insert(old).second)
        losses.addNamed("materials respelt for DAGMC", old);
  // DAGMC would take such a group for a material, and find no volume in it.
  for (Shells::Surface& surface : shells.surfaces)
    std::erase_if(surface.groups, [&](const std::string& name) {
      const bool isMaterial = materialNamed(name) != Material::None;
      if (isMaterial && changed.insert(name).second)
        losses.addNamed("groups of faces dropped, as they are named like materials", name);
      return isMaterial;
    });
}

/// The volumes of any mesh, to build a new model of.
Shells takeVolumes(const Mesh& mesh, const std::string& file, Losses& losses) {
  const Restored restored(mesh);
  Shells shells = restored.isDagmc ? shellsOf(mesh, restored.origins, restored.regions)
                                   : encloseVolumes(mesh, file, losses);
  reportRemainder(mesh, shells, losses);
  reportTagsOfSets(restored.model, losses);
  if (!restored.isDagmc) {
    nameMaterials(shells, losses);
    return shells;
  }
  losses.add("solid cells dropped",
             std::count_if(mesh.cells.types.begin(), mesh.cells.types.end(),
                           [](CellType type) { return meshbridge::dimensionOf(type) == 3; }));
  Index votes = 0;
  for (const VolumeFigures& figures : Closure(shells).volumes)
    votes += figures.isClosed() ? (figures.size < 0 ? -1 : 1) : 0;
  for (Index triangle = 0; votes < 0 && triangle < shells.size(); ++triangle)
    shells.triangles.flip(triangle);
  losses.add("faces flipped, as the volumes were inside out", votes < 0 ? shells.size() : 0);
  return shells;
}

void requireClosedVolumes(const Shells& shells, const std::string& file) {
  const auto fail = [&](const std::string& cause) {
    throw Error(file, "nothing was saved, because no DAGMC model can be made: " + cause);
  };
  if (shells.volumes.empty())
    fail("the mesh has neither solids nor surfaces");
  const Closure closure(shells);
  for (std::size_t index = 0; index < shells.volumes.size(); ++index) {
    const VolumeFigures& figures = closure.volumes[index];
    const Vec3 p = figures.box.centre();
    if (!figures.isClosed())
      fail(describeLeak(shells.volumes[index], figures));
    if (shells.volumes[index].materials.empty())
      fail(
          fmt::format("the volume around ({:g}, {:g}, {:g}) is in no group, and so has no material",
                      p.x, p.y, p.z));
  }
}

/// Later models keep the ids that are still free, and go on after the last for the others.
void appendShells(Shells part, Shells& all) {
  const auto firstVolume = static_cast<std::int32_t>(all.volumes.size());
  const auto firstSurface = static_cast<std::int32_t>(all.surfaces.size());
  for (Index triangle = 0; triangle < part.size(); ++triangle) {
    all.triangles.addFrom(part.triangles, triangle, all.points.size());
    all.surfaceOf.push_back(firstSurface + part.surfaceOf[triangle]);
    all.cellOf.push_back(-1);
  }
  all.points.append(part.points);
  for (Shells::Surface& surface : part.surfaces) {
    for (std::int32_t& side : surface.sides)
      side += side == Shells::outside ? 0 : firstVolume;
    all.surfaces.push_back(std::move(surface));
  }
  all.volumes.insert(all.volumes.end(), part.volumes.begin(), part.volumes.end());
}

void makeIdsUnique(Shells& shells, Losses& losses) {
  GroupNumbers numbers(1);
  std::vector<Shells::Volume*> clashing;
  for (Shells::Volume& volume : shells.volumes)
    if (!numbers.keep(volume.id))
      clashing.push_back(&volume);
  for (Shells::Volume* volume : clashing)
    if (const Index old = std::exchange(volume->id, numbers.takeAfterLast()); old > 0)
      losses.addNamed("volumes renumbered", fmt::format("{} to {}", old, volume->id));
}

} // namespace

Mesh applyModelOptions(Mesh mesh, const Options& options, const std::string& file, Losses& losses) {
  const std::string& kind = options.text("Model");
  const bool addsGraveyard = options.flag("AddGraveyard");
  if (kind == "Auto" && !addsGraveyard)
    return mesh;
  const std::optional<Shells> present = modelOf(mesh);
  if (addsGraveyard && (kind == "Mesh" || (kind == "Auto" && !present)))
    throw Error(file, "AddGraveyard needs a DAGMC model; set Model to DAGMC to make one");
  if (kind == "Mesh") {
    if (present)
      removeFormatFields(mesh, "the DAGMC model", losses);
    return mesh;
  }
  if (present && kind == "DAGMC")
    requireClosedVolumes(*present, file);
  if (present && (!addsGraveyard || hasGraveyard(*present)))
    return mesh;
  Shells shells = takeVolumes(mesh, file, losses);
  if (!present)
    requireClosedVolumes(shells, file);
  if (addsGraveyard && !hasGraveyard(shells))
    addGraveyard(shells);
  makeIdsUnique(shells, losses);
  return meshOfShells(shells, losses);
}

std::optional<Mesh> mergeModels(const std::vector<Mesh>& meshes, bool makesModels, Losses& losses) {
  Index models = 0;
  Index others = 0;
  for (const Mesh& mesh : meshes)
    if (mesh.pointCount() > 0)
      ++(Restored(mesh).isDagmc ? models : others);
  if (models == 0 || (others > 0 && !makesModels))
    return std::nullopt;
  Shells all;
  for (const Mesh& mesh : meshes)
    if (mesh.pointCount() > 0)
      appendShells(takeVolumes(mesh, "", losses), all);
  keepOneGraveyard(all, losses);
  makeIdsUnique(all, losses);
  return meshOfShells(all, losses);
}

} // namespace meshbridge::h5m
