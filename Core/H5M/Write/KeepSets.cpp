#include "Core/H5M/Write/SetPlan.h"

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

/// DAGMC cannot load an empty surface, and a volume of which only its neighbours' walls are left
/// would leak. Such sets are dropped, so that a choice of whole volumes is a sound model.
std::vector<bool> findRemnants(const Regions& regions, const IdMap& map, Losses& losses) {
  const Model& model = regions.model();
  const std::vector<SetFacts>& facts = regions.facts();
  std::vector<Remains> remains(facts.size());
  std::vector<bool> isGone(facts.size());
  for (Index set = 0; set < sizeOf(facts); ++set) {
    if (facts[set].geometry < 0)
      continue;
    remains[set] = remainsOf(model, set, map);
    isGone[set] = facts[set].geometry == 0 ? facts[set].nodes > 0 && remains[set].nodes == 0
                                           : facts[set].cells > 0 && remains[set].cells == 0;
  }
  const auto allSurfaces = [&](Index volume, const auto& holds) {
    const std::span<const Index> children = model.sets.children[volume];
    return std::all_of(children.begin(), children.end(),
                       [&](Index child) { return facts[child].geometry != 2 || holds(child); });
  };
  const auto isWhole = [&](Index volume) {
    return allSurfaces(volume, [&](Index surface) { return remains[surface].isWhole; });
  };
  std::vector<bool> isWall(facts.size());
  for (Index set = 0; set < sizeOf(facts); ++set)
    if (facts[set].geometry == 3 && isWhole(set))
      for (const Index child : model.sets.children[set]) {
        isWall[child] = true;
        isGone[set] = isGone[set] && remains[child].cells == 0;
      }
  for (Index set = 0; set < sizeOf(facts); ++set) {
    if (facts[set].geometry != 3 || remains[set].cells > 0 || isWhole(set))
      continue;
    isGone[set] = allSurfaces(set, [&](Index s) { return remains[s].cells == 0 || isWall[s]; });
    losses.add("volumes that may be open, as their surfaces were cut or copied",
               isGone[set] ? 0 : 1);
  }
  losses.add("geometry sets dropped because their cells are gone or lack H5MCellId",
             std::count(isGone.begin(), isGone.end(), true));
  return isGone;
}

void appendLinks(std::span<const Index> links, const std::vector<Index>& newIndex,
                 Lists<Index>& target) {
  for (const Index set : links)
    if (newIndex[set] >= 0)
      target.items.push_back(newIndex[set]);
  target.close();
}

/// The index among the kept sets of the set of a group; negative if it was dropped.
Index keptSetOf(const Regions& regions, GroupIndex group, const Numbering& numbering,
                const IdMap& map) {
  return map(regions.model().ids.firstId(Entity::Set) + regions.setOf(group)) -
         numbering.firstSetId;
}

} // namespace

bool groupsMatch(const Mesh& mesh, const Origins& origins, const Regions& regions) {
  if (sizeOf(mesh.groups) < regions.size())
    return false;
  for (GroupIndex index = 0; index < regions.size(); ++index) {
    const Group& now = mesh.groups[index];
    const Group& then = regions.groups()[index];
    if (now.kind != then.kind || now.number != then.number || now.holdsPoints != then.holdsPoints)
      return false;
  }
  const IdSpace& ids = regions.model().ids;
  const Membership expected = regions.cellMembership(Choice({0, ids.count(Entity::Cell)}));
  std::pair last{Membership::none, Membership::none};
  std::vector<GroupIndex> groups;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Index old = ids.indexOf(origins.cells[cell], Entity::Cell);
    const std::pair codes{mesh.cellGroups.code(cell),
                          old < 0 ? Membership::none : expected.code(old)};
    if (std::exchange(last, codes) == codes)
      continue;
    const std::span<const GroupIndex> now = mesh.cellGroups.decode(codes.first);
    groups.assign(now.begin(), now.end());
    std::erase_if(groups, [&](GroupIndex group) { return group >= regions.size(); });
    std::sort(groups.begin(), groups.end());
    const std::span<const GroupIndex> then = expected.decode(codes.second);
    if (!std::equal(groups.begin(), groups.end(), then.begin(), then.end()))
      return false;
  }
  return true;
}

Model keepSets(const Regions& regions, const Numbering& numbering, IdMap& map, Losses& losses) {
  const Model& old = regions.model();
  const std::vector<bool> isGone = findRemnants(regions, map, losses);
  losses.add("sets of search trees dropped",
             std::count(old.sets.inTree.begin(), old.sets.inTree.end(), true));
  Model model{{}, {}, old.tags};
  Sets& sets = model.sets;
  std::vector<Index> newIndex(old.sets.size(), -1);
  const Index firstId = old.ids.firstId(Entity::Set);
  for (Index set = 0; set < old.sets.size(); ++set)
    if (!isGone[set] && !old.sets.inTree[set]) {
      newIndex[set] = sets.size();
      map.add(firstId + set, numbering.firstSetId + sets.size());
      sets.flags.push_back(old.sets.flags[set]);
    }
  map.sort();

  Buffer<Run> runs;
  for (Index set = 0; set < old.sets.size(); ++set) {
    if (newIndex[set] < 0)
      continue;
    runs.clear();
    for (const Run run : old.sets.contents[set])
      for (const IdMap::Pair& pair : map.within(run))
        appendRun(runs, {pair.to, 1});
    if ((old.sets.flags[set] & Sets::ordered) == 0)
      normalize(runs);
    sets.contents.items.append(runs);
    sets.contents.close();
    appendLinks(old.sets.children[set], newIndex, sets.children);
    appendLinks(old.sets.parents[set], newIndex, sets.parents);
  }
  for (Tag& tag : model.tags) {
    const TagValues values = std::exchange(tag.onSets, {});
    for (Index i = 0; i < values.owners.size(); ++i)
      if (newIndex[values.owners[i]] >= 0)
        tag.onSets.add(newIndex[values.owners[i]], values.bytes[i]);
  }
  return model;
}

void updateSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering,
                const IdMap& map, Model& model, Losses& losses) {
  // Going backwards gives a set with several groups the name of its first.
  for (GroupIndex group = regions.size() - 1; group >= 0; --group)
    if (const Index set = keptSetOf(regions, group, numbering, map);
        set >= 0 && mesh.groups[group].name != regions.groups()[group].name)
      nameSet(model, set, mesh.groups[group].name, losses,
              model.findTag(tags::longName) != nullptr);
  if (mesh.pointGroups.codes.empty())
    return;

  const std::vector<Buffer<Index>> members = mesh.pointGroups.members(sizeOf(mesh.groups));
  Buffer<Index> cellOf(numbering.firstSetId, -1);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    cellOf[numbering.cellIds[cell]] = cell;
  std::vector<GroupIndex> lastGroup(mesh.pointCount(), -1);
  std::map<Index, Buffer<Run>> gained;
  for (GroupIndex group = 0; group < regions.size(); ++group) {
    const Index own = keptSetOf(regions, group, numbering, map);
    if (own < 0 || members[group].empty())
      continue;
    for (const Index set : regions.setsIn(group)) {
      if (map(regions.model().ids.firstId(Entity::Set) + set) == 0)
        continue;
      for (const Run run : regions.model().sets.contents[set])
        for (const auto [from, id] : map.within(run)) {
          if (id <= mesh.pointCount())
            lastGroup[id - 1] = group;
          const Index cell = id < cellOf.size() ? cellOf[id] : -1;
          for (int i = 0; cell >= 0 && i < mesh.cells.nodeCount(cell); ++i)
            lastGroup[mesh.cells.node(cell, i)] = group;
        }
    }
    for (const Index point : members[group])
      if (lastGroup[point] != group)
        appendRun(gained[own], {point + 1, 1});
  }
  const Lists<Run> old = std::exchange(model.sets.contents, {});
  for (Index set = 0; set < old.size(); model.sets.contents.close(), ++set) {
    Buffer<Run> runs(old[set]);
    if (const auto more = gained.find(set); more != gained.end())
      runs.append(more->second);
    if ((model.sets.flags[set] & Sets::ordered) == 0)
      normalize(runs);
    model.sets.contents.items.append(runs);
  }
}

} // namespace meshbridge::h5m
