#include "Core/H5M/Read/Hierarchy.h"

#include "Core/H5M/Read/Dagmc.h"

namespace meshbridge::h5m {

void describeHierarchy(const Regions& regions, Description& description) {
  const std::vector<Group>& groups = regions.groups();
  const std::vector<SetFacts>& facts = regions.facts();
  std::vector<GroupIndex> geometryOfSet(facts.size(), -1);
  for (GroupIndex group = 0; group < regions.size(); ++group)
    if (groups[group].kind == kinds::geometry[2] || groups[group].kind == kinds::geometry[3])
      geometryOfSet[regions.setOf(group)] = group;

  const auto nest = [&](GroupIndex parent, int dimension) {
    for (const Index set : regions.setsIn(parent))
      if (facts[set].geometry == dimension && geometryOfSet[set] >= 0)
        description.nesting.emplace_back(groups[parent].name, groups[geometryOfSet[set]].name);
  };
  for (GroupIndex group = 0; group < regions.size(); ++group) {
    const Material material = regions.materialOf(group);
    if (material == Material::Ordinary || material == Material::Graveyard)
      nest(group, 3);
    else if (groups[group].kind == kinds::geometry[3] && !regions.isOutside(regions.setOf(group)))
      nest(group, 2);
    if (material == Material::Graveyard)
      description.enclosures.push_back(groups[group].name);
  }
  for (const Index set : graveyardSets(regions))
    if (geometryOfSet[set] >= 0)
      description.enclosures.push_back(groups[geometryOfSet[set]].name);
}

} // namespace meshbridge::h5m
