#include "Core/H5M/Dagmc/Restored.h"
#include "Core/H5M/Write/Remnants.h"
#include "Core/Operations/Geometry/Sides.h"

namespace meshbridge::h5m {
namespace {

class ShellReader {
public:
  ShellReader(const Mesh& mesh, const Origins& origins, const Regions& regions)
      : mesh_(mesh), origins_(origins), regions_(regions), model_(regions.model()),
        facts_(regions.facts()), placeOfSet_(facts_.size(), -1) {}

  Shells read() {
    listGeometry();
    linkSurfaces();
    for (GroupIndex group = 0; group < regions_.size(); ++group)
      if (regions_.groups()[group].kind == kinds::named)
        applyGroup(group);
    // The old form of a name counts only where there is no other.
    for (Shells::Volume& volume : shells_.volumes)
      if (std::any_of(volume.materials.begin(), volume.materials.end(), hasColon))
        std::erase_if(volume.materials, std::not_fn(hasColon));
    addFaces();
    return std::move(shells_);
  }

private:
  static bool hasColon(const std::string& name) { return name.find(':') != std::string::npos; }

  void listGeometry() {
    IdMap present;
    for (Index cell = 0; cell < origins_.cells.size(); ++cell)
      present.add(origins_.cells[cell], cell + 1);
    present.sort();
    Losses reportedOnSaving;
    const Remnants remnants = findRemnants(regions_, mesh_.meshFields, present, reportedOnSaving);
    for (GroupIndex group = 0; group < regions_.size(); ++group) {
      const Group& own = regions_.groups()[group];
      const Index set = regions_.setOf(group);
      if (remnants.isGone[set])
        continue;
      if (own.kind == kinds::geometry[3] && !regions_.isOutside(set)) {
        placeOfSet_[set] = static_cast<std::int32_t>(shells_.volumes.size());
        shells_.volumes.push_back({own.number});
      } else if (own.kind == kinds::geometry[2]) {
        placeOfSet_[set] = static_cast<std::int32_t>(shells_.surfaces.size());
        shells_.surfaces.push_back({.id = own.number});
      }
    }
  }

  bool isVolume(Index set) const { return !regions_.isOutside(set) && facts_[set].geometry == 3; }
  bool isSurface(Index set) const { return facts_[set].geometry == 2 && placeOfSet_[set] >= 0; }

  void linkSurfaces() {
    std::vector<std::set<Index>> owners(shells_.surfaces.size());
    for (Index set = 0; set < sizeOf(facts_); ++set)
      for (const Index child : model_.sets.children[set])
        if (isVolume(set) && isSurface(child))
          owners[placeOfSet_[child]].insert(set);
    for (Index set = 0; set < sizeOf(facts_); ++set) {
      if (!isSurface(set))
        continue;
      Shells::Surface& surface = shells_.surfaces[placeOfSet_[set]];
      std::set<Index> sensed;
      for (const int side : {0, 1})
        if (const Index volume = facts_[set].volumes.at(side); !regions_.isOutside(volume)) {
          sensed.insert(volume);
          surface.sides.at(side) = isVolume(volume) ? placeOfSet_[volume] : Shells::outside;
        }
      std::set<Index> parents;
      for (const Index parent : model_.sets.parents[set])
        if (isVolume(parent))
          parents.insert(parent);
      surface.isMislinked = sensed != owners[placeOfSet_[set]] ||
                            (!model_.sets.parents.items.empty() && sensed != parents);
    }
  }

  void applyGroup(GroupIndex group) {
    const Group& stored = regions_.groups()[group];
    const std::string& name = mesh_.groups[group].name != stored.name || stored.label.empty()
                                  ? mesh_.groups[group].name
                                  : stored.label;
    const auto addTo = [&](std::vector<std::string>& names) {
      if (std::find(names.begin(), names.end(), name) == names.end())
        names.push_back(name);
    };
    const Material material = materialNamed(name);
    if (material == Material::Ordinary || material == Material::Graveyard) {
      for (const Index set : regions_.setsIn(group))
        if (isVolume(set) && placeOfSet_[set] >= 0)
          addTo(shells_.volumes[placeOfSet_[set]].materials);
      return;
    }
    model_.ids.split(
        model_.sets.contents[regions_.setOf(group)], [&](const Segment& segment, Range members) {
          for (Index set = members.first; segment.entity == Entity::Set && set < members.end; ++set)
            if (placeOfSet_[set] >= 0)
              addTo(isVolume(set) ? shells_.volumes[placeOfSet_[set]].properties
                                  : shells_.surfaces[placeOfSet_[set]].groups);
        });
  }

  void addFaces() {
    const Buffer<Index> surfaces = surfacesOfCells(mesh_, origins_, regions_);
    ShellFiller filler(mesh_, shells_);
    std::vector<Index> corners;
    for (Index cell = 0; cell < surfaces.size(); ++cell) {
      if (surfaces[cell] < 0 || placeOfSet_[surfaces[cell]] < 0)
        continue;
      getSideCorners(mesh_.cells, cell, Side::whole, corners);
      if (std::binary_search(origins_.flipped.begin(), origins_.flipped.end(), cell))
        std::reverse(corners.begin(), corners.end());
      filler.addLoop(corners, placeOfSet_[surfaces[cell]], cell);
    }
  }

  const Mesh& mesh_;
  const Origins& origins_;
  const Regions& regions_;
  const Model& model_;
  const std::vector<SetFacts>& facts_;
  /// Among the volumes or the surfaces.
  std::vector<std::int32_t> placeOfSet_;
  Shells shells_;
};

} // namespace

Shells shellsOf(const Mesh& mesh, const Origins& origins, const Regions& regions) {
  return ShellReader(mesh, origins, regions).read();
}

std::optional<Shells> modelOf(const Mesh& mesh) {
  if (mesh.cellFields.find(arrays::cellIds) == nullptr)
    return std::nullopt;
  const Restored restored(mesh);
  return restored.isDagmc ? std::optional(shellsOf(mesh, restored.origins, restored.regions))
                          : std::nullopt;
}

} // namespace meshbridge::h5m
