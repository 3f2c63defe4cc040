#include "Core/MSH/Write/Numbering.h"

#include "Core/Format/Ranks/Route.h"
#include "Core/MSH/PhysicalGroups.h"
#include "Core/MSH/TagMap.h"
#include "Core/MSH/Write/Encoder.h"
#include "Core/Operations/GroupNumbers.h"

namespace meshbridge::msh {
namespace {

/// Adds a use for each group without cells.
std::set<Use> withEmptyGroups(const Mesh& mesh, std::set<Use> uses, Losses& losses) {
  std::vector<int> dimensions(mesh.groups.size());
  for (const Use& use : uses)
    ++dimensions[use.first];
  for (GroupIndex index = 0; index < sizeOf(mesh.groups); ++index) {
    const Group& group = mesh.groups[index];
    if (dimensions[index] == 0)
      uses.emplace(index, group.dimension >= 0 ? group.dimension : 3);
    if (dimensions[index] > 1)
      losses.addNamed("groups split into one for each dimension", group.name);
  }
  return uses;
}

/// Many programs take the tag 0 for no group, as version 2.2 does. Only a group of MSH keeps it.
std::map<Use, std::int32_t> choosePhysicalTags(const Mesh& mesh, const std::set<Use>& all,
                                               const std::set<Use>& filled, bool isVersion4) {
  std::map<Use, std::int32_t> tags;
  std::vector<GroupNumbers> numbers(4, GroupNumbers(0, highestEntityTag));
  for (const Use& use : all) {
    const Group& group = mesh.groups[use.first];
    const bool mayBeZero = group.kind == "Physical" && (isVersion4 || !filled.contains(use));
    if ((group.number != 0 || mayBeZero) && numbers.at(use.second).keep(group.number))
      tags[use] = static_cast<std::int32_t>(group.number);
  }
  for (const Use& use : all)
    if (!tags.contains(use))
      tags[use] = static_cast<std::int32_t>(numbers.at(use.second).takeAfterLast());
  return tags;
}

/// The file's own names may repeat, which is safe only while the groups keep their dimensions.
bool mayKeepLabels(const Mesh& mesh, const std::set<Use>& uses) {
  return mesh.origin == "MSH" && std::none_of(uses.begin(), uses.end(), [&](const Use& use) {
           const Group& group = mesh.groups[use.first];
           return group.dimension != use.second && !group.label.empty();
         });
}

bool rise(std::span<const Index> tags) {
  return std::adjacent_find(tags.begin(), tags.end(), std::greater_equal()) == tags.end();
}

} // namespace

void requireSoundTags(std::span<const Index> tags, Index highest, const Team& team) {
  if (team.isAlone())
    return;
  team.require(std::ranges::all_of(tags, [&](Index tag) { return tag >= 1 && tag <= highest; }));
  Buffer<Index> ends;
  if (!tags.empty())
    ends.push_back(tags.front());
  if (tags.size() > 1)
    ends.push_back(tags.back());
  if (!team.any(!rise(team.gather(std::move(ends))) || !rise(tags)))
    return;
  Buffer<std::int32_t> destinations;
  for (const Index tag : tags)
    destinations.push_back(static_cast<std::int32_t>(tag / 4096 % team.size()));
  Buffer<Index> arrived = Route(team, destinations).send(Buffer<Index>(tags));
  std::sort(arrived.begin(), arrived.end());
  team.require(rise(arrived));
}

Tags chooseTags(Buffer<Index> wanted, Index highest) {
  Tags tags{std::move(wanted)};
  const Index count = tags.values.size();
  if (count == 0 || (tags.values[0] >= 1 && tags.values.back() <= highest && rise(tags.values)))
    return tags;
  const TagMap first(tags.values);
  tags.hadRepeats = first.repeats() > 0;
  const Index top = *std::max_element(tags.values.begin(), tags.values.end());
  Index next = std::max<Index>(top, 0);
  for (Index item = 0; item < count; ++item) {
    const Index old = tags.values[item];
    if (top > highest)
      tags.values[item] = item + 1;
    else if (old < 1 || (tags.hadRepeats && first.find(old) != item))
      tags.values[item] = ++next;
    tags.changed += tags.values[item] != old ? 1 : 0;
  }
  return tags;
}

std::map<Use, std::int32_t> numberPhysicals(const Mesh& mesh, const std::set<Use>& uses,
                                            bool isVersion4, std::map<Key, std::string>& names,
                                            Losses& losses) {
  const std::set<Use> all = withEmptyGroups(mesh, uses, losses);
  const bool keepsLabels = mayKeepLabels(mesh, all);
  std::map<Use, std::int32_t> tags = choosePhysicalTags(mesh, all, uses, isVersion4);
  for (const auto& [use, tag] : tags) {
    const Group& group = mesh.groups[use.first];
    const Key key{use.second, tag};
    const bool isUnnamed = group.label.empty() && group.name == defaultGroupName(key);
    const std::string& name = keepsLabels && !group.label.empty() ? group.label : group.name;
    names[key] = isUnnamed && uses.contains(use) ? "" : safeName(name);
    if (!isUnnamed && names[key] != name)
      losses.addNamed("groups renamed to suit Gmsh", group.name);
    reportRenumbering(group, tag, losses);
  }
  return tags;
}

} // namespace meshbridge::msh
