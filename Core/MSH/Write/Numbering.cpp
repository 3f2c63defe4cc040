#include "Core/MSH/Write/Numbering.h"

#include "Core/MSH/PhysicalGroups.h"
#include "Core/MSH/TagMap.h"
#include "Core/MSH/Write/Encoder.h"
#include "Core/Operations/GroupNumbers.h"

#include <numeric>

namespace meshbridge::msh {

Tags chooseTags(const Array* wanted, Index count, Index highest) {
  Tags tags;
  if (wanted == nullptr || count == 0) {
    tags.values.resize(count);
    std::iota(tags.values.begin(), tags.values.end(), Index{1});
    return tags;
  }
  Array copy = wanted->converted(ScalarType::Int64);
  tags.values = Buffer<Index>::adopt(reinterpret_cast<Index*>(copy.bytes().release()), count);
  if (tags.values[0] >= 1 && tags.values.back() <= highest &&
      std::adjacent_find(tags.values.begin(), tags.values.end(), std::greater_equal()) ==
          tags.values.end())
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

std::map<std::pair<GroupIndex, int>, std::int32_t>
numberPhysicals(const Mesh& mesh, std::set<std::pair<GroupIndex, int>> uses,
                std::map<Key, std::string>& names, Losses& losses) {
  std::vector<int> dimensions(mesh.groups.size());
  for (const auto& use : uses)
    ++dimensions[use.first];
  for (GroupIndex index = 0; index < sizeOf(mesh.groups); ++index) {
    const Group& group = mesh.groups[index];
    if (dimensions[index] == 0)
      uses.emplace(index, group.dimension >= 0 ? group.dimension : 3);
    if (dimensions[index] > 1)
      losses.addNamed("groups split into one for each dimension", group.name);
  }

  // The file's own names may repeat, which is safe only while the groups keep their dimensions.
  const bool relabels = std::any_of(uses.begin(), uses.end(), [&](const auto& use) {
    return mesh.groups[use.first].dimension != use.second && !mesh.groups[use.first].label.empty();
  });

  std::map<std::pair<GroupIndex, int>, std::int32_t> tags;
  std::vector<GroupNumbers> numbers(4, GroupNumbers(1, highestEntityTag));
  for (const bool keepsNumber : {true, false})
    for (const auto& use : uses) {
      const Group& group = mesh.groups[use.first];
      GroupNumbers& free = numbers.at(use.second);
      if (tags.contains(use) || (keepsNumber && !free.keep(group.number)))
        continue;
      const Key key{use.second,
                    static_cast<std::int32_t>(keepsNumber ? group.number : free.takeAfterLast())};
      const bool isUnnamed = group.label.empty() && group.name == defaultGroupName(key);
      const bool keepsLabel = mesh.origin == "MSH" && !group.label.empty() && !relabels;
      const std::string& name = keepsLabel ? group.label : group.name;
      names[key] = isUnnamed && dimensions[use.first] > 0 ? "" : safeName(name);
      tags[use] = key.second;
      if (!isUnnamed && names[key] != name)
        losses.addNamed("groups renamed to suit Gmsh", group.name);
    }
  return tags;
}

} // namespace meshbridge::msh
