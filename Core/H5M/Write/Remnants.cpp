#include "Core/H5M/Write/Remnants.h"

namespace meshbridge::h5m {
namespace {

/// How much of what a set held directly is still in the mesh.
struct Remains {
  Index nodes = 0;
  Index cells = 0;
  bool isWhole = true; ///< each cell is there exactly once
};

Remains remainsOf(const Model& model, Index set, const IdMap& map) {
  Remains remains;
  model.ids.split(model.sets.contents[set], [&](const Segment& segment, Range indices) {
    const std::span<const IdMap::Pair> pairs =
        map.within({segment.ids.first + indices.first - segment.firstIndex, indices.size()});
    remains.nodes += segment.entity == Entity::Node ? sizeOf(pairs) : 0;
    if (segment.entity != Entity::Cell)
      return;
    remains.cells += sizeOf(pairs);
    remains.isWhole = remains.isWhole && sizeOf(pairs) == indices.size() &&
                      std::adjacent_find(pairs.begin(), pairs.end(), [](auto a, auto b) {
                        return a.from == b.from;
                      }) == pairs.end();
  });
  return remains;
}

class RemnantFinder {
public:
  RemnantFinder(const Regions& regions, Losses& losses)
      : regions_(regions), model_(regions.model()), facts_(regions.facts()), losses_(losses),
        remains_(facts_.size()), isGone_(facts_.size()), isLeftOut_(facts_.size()),
        isWall_(facts_.size()) {
    for (Index set = 0; set < sizeOf(facts_); ++set)
      if (facts_[set].geometry == 3)
        (regions.isOutside(set) ? complements_ : volumes_).push_back(set);
  }

  Remnants find(const Fields& meshFields, const IdMap& map) {
    dropEmptyGeometry(map);
    dropVolumesLeftOut(meshFields.find(arrays::leftOut));
    dropOpenVolumes();
    dropStaleComplements();
    losses_.add("geometry sets dropped because their cells are gone or lack H5MCellId",
                std::count(isGone_.begin(), isGone_.end(), true));
    dropEmptiedGroups();
    for (Index set = 0; set < sizeOf(facts_); ++set)
      if (model_.sets.flags[set] == Sets::withdrawn && model_.sets.contents[set].empty() &&
          !facts_[set].isKnown())
        isGone_[set] = true;
    return {std::move(isGone_), std::move(newHost_)};
  }

private:
  template <class Test>
  bool allSurfaces(Index volume, const Test& holds) const {
    const std::span<const Index> children = model_.sets.children[volume];
    return std::all_of(children.begin(), children.end(),
                       [&](Index child) { return facts_[child].geometry != 2 || holds(child); });
  }
  bool isWhole(Index volume) const {
    return allSurfaces(volume, [&](Index surface) { return remains_[surface].isWhole; });
  }
  bool hasOnlyWallsOfOthers(Index volume) const {
    return remains_[volume].cells == 0 && allSurfaces(volume, [&](Index surface) {
             return remains_[surface].cells == 0 || isWall_[surface];
           });
  }
  void keepShell(Index volume) {
    for (const Index child : model_.sets.children[volume]) {
      isWall_[child] = true;
      isGone_[volume] = isGone_[volume] && remains_[child].cells == 0;
    }
  }

  /// DAGMC cannot load an empty surface.
  void dropEmptyGeometry(const IdMap& map) {
    for (Index set = 0; set < sizeOf(facts_); ++set) {
      const SetFacts& had = facts_[set];
      if (had.geometry < 0)
        continue;
      const Remains& has = remains_[set] = remainsOf(model_, set, map);
      isGone_[set] =
          had.geometry == 0 ? had.nodes > 0 && has.nodes == 0 : had.cells > 0 && has.cells == 0;
    }
  }

  /// Such a volume stays if it has surfaces of its own, as they must have been asked for.
  void dropVolumesLeftOut(const Field* ids) {
    const bool isList = ids != nullptr && ids->role != Role::Data && ids->values.isInteger();
    for (Index i = 0; isList && i < ids->values.size(); ++i)
      if (const Index set = model_.ids.indexOf(ids->values.integer(i), Entity::Set); set >= 0)
        isLeftOut_[set] = true;
    for (const Index volume : volumes_)
      if (!isLeftOut_[volume] && isWhole(volume))
        keepShell(volume);
    std::vector<Index> staying;
    for (const Index volume : volumes_)
      if (isLeftOut_[volume] && hasOnlyWallsOfOthers(volume))
        isGone_[volume] = true;
      else if (isLeftOut_[volume] && isWhole(volume))
        staying.push_back(volume);
    for (const Index volume : staying)
      keepShell(volume);
  }

  /// A volume of which only its neighbours' walls are left would leak.
  void dropOpenVolumes() {
    for (const Index volume : volumes_) {
      if (remains_[volume].cells > 0 || isWhole(volume))
        continue;
      isGone_[volume] = hasOnlyWallsOfOthers(volume);
      losses_.add("volumes that may be open, as their surfaces were cut or copied",
                  isGone_[volume] ? 0 : 1);
    }
  }

  /// DAGMC builds the space outside all volumes itself, unless the file has it.
  void dropStaleComplements() {
    const bool hasChanged = std::any_of(volumes_.begin(), volumes_.end(),
                                        [&](Index volume) { return isGone_[volume]; });
    for (const Index complement : complements_)
      isGone_[complement] = hasChanged || !isWhole(complement);
  }

  bool heldOnlyWhatIsGone(Index set) const {
    bool isAllGone = facts_[set].sets > 0 && facts_[set].nodes + facts_[set].cells == 0;
    model_.ids.split(model_.sets.contents[set], [&](const Segment& segment, Range indices) {
      for (Index i = indices.first; isAllGone && i < indices.end; ++i)
        isAllGone = segment.entity == Entity::Set && isGone_[i];
    });
    return isAllGone;
  }

  /// A volume to carry the material of the outside.
  struct Host {
    Index volume = -1;
    bool hasDensity = false;
  };

  /// DAGMC takes a density on that volume for both materials, so one without any is best.
  Host findHost() const {
    Host host;
    for (GroupIndex group = 0; group < regions_.size(); ++group) {
      const Material material = regions_.materialOf(group);
      if (material == Material::None || material == Material::Outside)
        continue;
      const bool hasDensity = statesDensity(regions_.groups()[group].label);
      for (const Index set : regions_.setsIn(group))
        if (facts_[set].geometry == 3 && !isGone_[set] &&
            (host.volume < 0 || (host.hasDensity && !hasDensity)))
          host = {set, hasDensity};
    }
    return host;
  }

  void dropEmptiedGroups() {
    const Host host = findHost();
    for (GroupIndex index = 0; index < regions_.size(); ++index) {
      const Group& group = regions_.groups()[index];
      const Index set = regions_.setOf(index);
      if (group.kind != kinds::named || !heldOnlyWhatIsGone(set))
        continue;
      if (regions_.materialOf(index) != Material::Outside || host.volume < 0) {
        isGone_[set] = true;
        losses_.addNamed("groups dropped with their volumes or surfaces", group.name);
        continue;
      }
      newHost_[set] = host.volume;
      losses_.addNamed("materials of the outside attached to another volume", group.name);
      if (host.hasDensity || statesDensity(group.label))
        losses_.addNamed("materials whose density DAGMC will confuse with that volume's",
                         group.name);
    }
  }

  const Regions& regions_;
  const Model& model_;
  const std::vector<SetFacts>& facts_;
  Losses& losses_;
  std::vector<Index> volumes_;
  std::vector<Index> complements_;
  std::vector<Remains> remains_;
  std::vector<bool> isGone_;
  std::vector<bool> isLeftOut_;
  std::vector<bool> isWall_; ///< it bounds a whole volume that stays
  std::map<Index, Index> newHost_;
};

} // namespace

Remnants findRemnants(const Regions& regions, const Fields& meshFields, const IdMap& map,
                      Losses& losses) {
  return RemnantFinder(regions, losses).find(meshFields, map);
}

} // namespace meshbridge::h5m
