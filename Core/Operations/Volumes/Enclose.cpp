#include "Core/Operations/Volumes/Enclose.h"

#include "Core/Base/Error.h"
#include "Core/Operations/Geometry/Sides.h"
#include "Core/Operations/LowerOrder.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Volumes/Materials.h"
#include "Core/Operations/Volumes/Nesting.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

bool isLinear(CellType type, int /*nodes*/) {
  return type == infoOf(type).linear;
}

class Encloser {
public:
  Encloser(const Mesh& mesh, const std::string& file)
      : mesh_(mesh), file_(file), filler_(mesh, shells_) {}

  Shells enclose() {
    findSolidOwners();
    // Volumes are to come in the order of their groups.
    if (mesh_.cells.dimension() == 2)
      for (GroupIndex group = 0; group < sizeOf(mesh_.groups); ++group)
        ownerFor(group, {});
    SideTable(mesh_.cells, filler_.sites(), 3, 2).forEach([&](SideTable::Match face) {
      if (face.size() != 2 || face[0].isWhole() || face[1].isWhole() ||
          ownerOfCell_[face[0].cell()] != ownerOfCell_[face[1].cell()])
        addFace(face);
    });
    if (hasLooseFaces_ || shells_.size() == 0)
      nestSurfaces(shells_, ownersOfSurface_);
    std::set<std::string> ofVolumes;
    for (std::size_t volume = 0; volume < shells_.volumes.size(); ++volume) {
      Shells::Volume& own = shells_.volumes[volume];
      own.id = static_cast<Index>(volume) + 1;
      ofVolumes.insert(own.materials.begin(), own.materials.end());
      ofVolumes.insert(own.properties.begin(), own.properties.end());
    }
    for (Shells::Surface& surface : shells_.surfaces)
      std::erase_if(surface.groups, [&](const auto& name) { return ofVolumes.contains(name); });
    return std::move(shells_);
  }

private:
  using Groups = std::span<const GroupIndex>;

  /// `material` is -1 for none. The properties are those among `groups`.
  std::int32_t ownerFor(GroupIndex material, Groups groups) {
    Shells::Volume pattern;
    if (material >= 0)
      pattern.materials = {mesh_.groups[material].name};
    for (const GroupIndex group : groups)
      if (namesProperty(mesh_.groups[group].name))
        pattern.properties.push_back(mesh_.groups[group].name);
    const auto [entry, isNew] =
        owners_.try_emplace({material, pattern.properties}, shells_.volumes.size());
    if (isNew)
      shells_.volumes.push_back(std::move(pattern));
    return entry->second;
  }

  /// A group that is named as a material, else the main group.
  GroupIndex materialAmong(Groups groups) const {
    for (const bool mustBeNamed : {true, false})
      for (const GroupIndex group : groups)
        if (const std::string& name = mesh_.groups[group].name;
            !namesProperty(name) && (!mustBeNamed || name.starts_with("mat:")))
          return group;
    return -1;
  }

  void findSolidOwners() {
    std::map<std::int32_t, std::int32_t> ofCode;
    std::set<std::pair<GroupIndex, std::int32_t>> inOrder;
    for (Index cell = 0; cell < mesh_.cellCount(); ++cell)
      if (dimensionOf(mesh_.cells.types[cell]) == 3 &&
          ofCode.try_emplace(mesh_.cellGroups.code(cell)).second)
        inOrder.emplace(materialAmong(mesh_.cellGroups.groupsOf(cell)),
                        mesh_.cellGroups.code(cell));
    for (const auto& [material, code] : inOrder)
      ofCode[code] = ownerFor(material, mesh_.cellGroups.decode(code));
    for (Index cell = 0; cell < mesh_.cellCount(); ++cell)
      ownerOfCell_.push_back(dimensionOf(mesh_.cells.types[cell]) == 3
                                 ? ofCode[mesh_.cellGroups.code(cell)]
                                 : Shells::outside);
  }

  void addFace(SideTable::Match face) {
    solids_.clear();
    groups_.clear();
    Index cell = -1;
    for (const Side& use : face)
      if (use.isWhole()) {
        cell = use.cell();
        const Groups own = mesh_.cellGroups.groupsOf(cell);
        groups_.insert(groups_.end(), own.begin(), own.end());
      } else {
        solids_.push_back(use);
      }
    std::sort(groups_.begin(), groups_.end());
    groups_.erase(std::unique(groups_.begin(), groups_.end()), groups_.end());
    std::sort(solids_.begin(), solids_.end(), [&](const Side& a, const Side& b) {
      return ownerOfCell_[a.cell()] < ownerOfCell_[b.cell()];
    });

    const Side& source = solids_.empty() ? face[0] : solids_[0];
    getSideCorners(mesh_.cells, source.cell(), source.index(), corners_);
    if (solids_.size() > 2) {
      const Vec3 p = mesh_.point(corners_[0]);
      throw Error(file_, fmt::format("{} solids share a face at ({:g}, {:g}, {:g}), so their "
                                     "groups cannot be closed",
                                     solids_.size(), p.x, p.y, p.z));
    }
    Shells::Sides sides{Shells::outside, Shells::outside};
    for (std::size_t i = 0; i < solids_.size(); ++i)
      sides[i] = ownerOfCell_[solids_[i].cell()];
    if (!solids_.empty() && cellSize(mesh_, source.cell()) < 0)
      std::reverse(corners_.begin(), corners_.end());
    if (solids_.empty() || sides[0] != sides[1])
      filler_.addLoop(corners_, surfaceFor(sides), cell);
  }

  std::int32_t surfaceFor(const Shells::Sides& sides) {
    const auto [entry, isNew] = surfaces_.try_emplace({sides, groups_}, shells_.surfaces.size());
    if (!isNew)
      return entry->second;
    const bool isLoose = sides[0] == Shells::outside;
    hasLooseFaces_ = hasLooseFaces_ || isLoose;
    std::vector<std::int32_t> owners(sides.begin(), sides.end());
    std::erase(owners, Shells::outside);
    Shells::Surface surface{sides};
    for (const GroupIndex group : groups_) {
      const std::string& name = surface.groups.emplace_back(mesh_.groups[group].name);
      if (isLoose && !namesBoundary(name) && !namesProperty(name))
        owners.push_back(ownerFor(group, groups_));
    }
    shells_.surfaces.push_back(std::move(surface));
    ownersOfSurface_.push_back(std::move(owners));
    return entry->second;
  }

  const Mesh& mesh_;
  const std::string& file_;
  Shells shells_;
  ShellFiller filler_;
  std::map<std::pair<GroupIndex, std::vector<std::string>>, std::int32_t> owners_;
  std::map<std::pair<Shells::Sides, std::vector<GroupIndex>>, std::int32_t> surfaces_;
  Buffer<std::int32_t> ownerOfCell_;
  std::vector<std::vector<std::int32_t>> ownersOfSurface_;
  bool hasLooseFaces_ = false;

  // Of the face at hand.
  std::vector<Side> solids_;
  std::vector<GroupIndex> groups_;
  std::vector<Index> corners_;
};

} // namespace

Shells encloseVolumes(const Mesh& mesh, const std::string& file, Losses& losses) {
  const std::set<std::pair<CellType, int>> kinds = mesh.cells.kinds();
  if (std::all_of(kinds.begin(), kinds.end(), [](auto kind) { return isLinear(kind.first, 0); }))
    return Encloser(mesh, file).enclose();
  Mesh linear{.points = mesh.points,
              .cells = mesh.cells,
              .groups = mesh.groups,
              .cellGroups = mesh.cellGroups};
  lowerOrder(linear, isLinear, losses);
  Shells shells = Encloser(linear, file).enclose();
  for (Index& cell : shells.cellOf)
    cell = cell < 0 ? cell : linear.cellIds[cell];
  return shells;
}

} // namespace meshbridge
