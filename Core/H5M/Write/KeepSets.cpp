#include "Core/H5M/Write/Remnants.h"
#include "Core/H5M/Write/SetNames.h"
#include "Core/H5M/Write/SetPlan.h"

namespace meshbridge::h5m {
namespace {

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

void appendContents(Buffer<Run>& runs, std::uint8_t flags, Lists<Run>& contents) {
  if ((flags & Sets::ordered) == 0)
    normalize(runs);
  contents.items.append(runs);
  contents.close();
}

void keepSetValues(const std::vector<Index>& newIndex, Tag& tag) {
  const TagValues values = std::exchange(tag.onSets, {});
  for (Index i = 0; i < values.owners.size(); ++i)
    if (newIndex[values.owners[i]] >= 0)
      tag.onSets.add(newIndex[values.owners[i]], values.bytes[i]);
}

void renameSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering,
                const IdMap& map, Model& model, Losses& losses) {
  // Going backwards gives a set with several groups the name of its first.
  for (GroupIndex group = regions.size() - 1; group >= 0; --group) {
    const Index set = keptSetOf(regions, group, numbering, map);
    const std::string& name = mesh.groups[group].name;
    if (set < 0 || name == regions.groups()[group].name)
      continue;
    if (regions.isDagmc())
      nameDagmcSet(model, set, name, losses);
    else
      nameSet(model, set, name, losses, model.findTag(tags::longName) != nullptr);
  }
}

/// Sets lastGroup[point] for the points that the kept sets of a group give it.
void markPointsOfSets(const Mesh& mesh, const Regions& regions, GroupIndex group, const IdMap& map,
                      const Buffer<Index>& cellOfId, std::vector<GroupIndex>& lastGroup) {
  for (const Index set : regions.setsIn(group)) {
    if (map(regions.model().ids.firstId(Entity::Set) + set) == 0)
      continue;
    for (const Run run : regions.model().sets.contents[set])
      for (const auto [from, id] : map.within(run)) {
        if (id <= mesh.pointCount())
          lastGroup[id - 1] = group;
        const Index cell = id < cellOfId.size() ? cellOfId[id] : -1;
        for (int i = 0; cell >= 0 && i < mesh.cells.nodeCount(cell); ++i)
          lastGroup[mesh.cells.node(cell, i)] = group;
      }
  }
}

/// By kept set, the nodes that its group has and it would not give it.
std::map<Index, Buffer<Run>> findGainedNodes(const Mesh& mesh, const Regions& regions,
                                             const Numbering& numbering, const IdMap& map) {
  const std::vector<Buffer<Index>> members = mesh.pointGroups.members(sizeOf(mesh.groups));
  Buffer<Index> cellOfId(numbering.firstSetId, -1);
  const Buffer<Index> cellIds = numbering.cellIds();
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    cellOfId[cellIds[cell]] = cell;
  std::vector<GroupIndex> lastGroup(mesh.pointCount(), -1);
  std::map<Index, Buffer<Run>> gained;
  for (GroupIndex group = 0; group < regions.size(); ++group) {
    const Index own = keptSetOf(regions, group, numbering, map);
    if (own < 0 || members[group].empty())
      continue;
    markPointsOfSets(mesh, regions, group, map, cellOfId, lastGroup);
    for (const Index point : members[group])
      if (lastGroup[point] != group)
        appendRun(gained[own], {point + 1, 1});
  }
  return gained;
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

Model keepSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering, IdMap& map,
               Losses& losses) {
  const Model& old = regions.model();
  const Remnants remnants = findRemnants(regions, mesh.meshFields, map, losses);
  losses.add("sets of search trees dropped",
             std::count(old.sets.inTree.begin(), old.sets.inTree.end(), true));
  Model model{{}, {}, old.tags};
  Sets& sets = model.sets;
  std::vector<Index> newIndex(old.sets.size(), -1);
  const Index firstId = old.ids.firstId(Entity::Set);
  for (Index set = 0; set < old.sets.size(); ++set)
    if (!remnants.isGone[set] && !old.sets.inTree[set]) {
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
    if (const auto host = remnants.newHost.find(set); host != remnants.newHost.end())
      runs.push_back({map(firstId + host->second), 1});
    appendContents(runs, old.sets.flags[set], sets.contents);
    appendLinks(old.sets.children[set], newIndex, sets.children);
    appendLinks(old.sets.parents[set], newIndex, sets.parents);
  }
  for (Tag& tag : model.tags)
    keepSetValues(newIndex, tag);
  return model;
}

void updateSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering,
                const IdMap& map, Model& model, Losses& losses) {
  renameSets(mesh, regions, numbering, map, model, losses);
  if (mesh.pointGroups.codes.empty())
    return;
  const std::map<Index, Buffer<Run>> gained = findGainedNodes(mesh, regions, numbering, map);
  const Lists<Run> old = std::exchange(model.sets.contents, {});
  for (Index set = 0; set < old.size(); ++set) {
    Buffer<Run> runs(old[set]);
    if (const auto more = gained.find(set); more != gained.end())
      runs.append(more->second);
    appendContents(runs, model.sets.flags[set], model.sets.contents);
  }
}

} // namespace meshbridge::h5m
