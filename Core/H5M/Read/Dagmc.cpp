#include "Core/H5M/Read/Dagmc.h"

namespace meshbridge::h5m {
namespace {

using Values = std::vector<std::int32_t>;

/// Adds the pair of arrays for a value of each volume's set and of the outside.
void addSides(const Regions& regions, const char* what, const Values& valueOfSet,
              std::int32_t outside, std::vector<GroupArray>& arrays) {
  std::array<Values, 2> sides{Values(regions.size(), -1), Values(regions.size(), -1)};
  for (GroupIndex group = 0; group < regions.size(); ++group) {
    const SetFacts& facts = regions.facts()[regions.setOf(group)];
    if (!facts.hasSenses || regions.groups()[group].kind != kinds::geometry[2])
      continue;
    for (const int side : {0, 1}) {
      const Index volume = facts.volumes.at(side);
      const std::int32_t own = volume == SetFacts::outside ? -1 : valueOfSet[volume];
      sides.at(side)[group] = own < 0 && regions.isOutside(volume) ? outside : own;
    }
  }
  arrays.push_back({std::string("Forward") + what, sides[0], sides[1]});
  arrays.push_back({std::string("Reverse") + what, sides[1], sides[0]});
}

/// What some named groups consist of.
struct Ticked {
  Ticked(const Regions& regions, const std::set<std::string>& names)
      : sets(regions.facts().size()) {
    for (GroupIndex group = 0; group < regions.size(); ++group) {
      if (regions.groups()[group].holdsPoints || !names.contains(regions.groups()[group].name))
        continue;
      outside = outside || regions.materialOf(group) == Material::Outside;
      for (const Index set : regions.setsIn(group))
        sets[set] = true;
    }
  }

  std::vector<bool> sets;
  bool outside = false;
};

} // namespace

std::vector<GroupArray> sideArrays(const Regions& regions) {
  std::vector<GroupArray> arrays;
  if (Values surfaces = numbersOfKind(regions.groups(), kinds::geometry[2]); !surfaces.empty())
    arrays.push_back({kinds::geometry[2], std::move(surfaces)});
  const std::vector<SetFacts>& facts = regions.facts();
  const Values numbers = numbersOfKind(regions.groups(), kinds::geometry[3]);
  if (arrays.empty() || numbers.empty() ||
      std::none_of(facts.begin(), facts.end(), std::mem_fn(&SetFacts::hasSenses)))
    return arrays;

  Values volumes(facts.size(), -1);
  Values materials(facts.size(), -1);
  std::int32_t outsideMaterial = -1;
  bool hasMaterials = false;
  for (GroupIndex group = regions.size() - 1; group >= 0; --group) {
    if (numbers[group] >= 0)
      volumes[regions.setOf(group)] = numbers[group];
    const Material material = regions.materialOf(group);
    hasMaterials = hasMaterials || material != Material::None;
    if (material == Material::Outside)
      outsideMaterial = group;
    else if (material != Material::None)
      for (const Index set : regions.setsIn(group))
        materials[set] = group;
  }
  addSides(regions, "Volume", volumes, -1, arrays);
  if (hasMaterials)
    addSides(regions, "Material", materials, outsideMaterial, arrays);
  return arrays;
}

std::vector<Index> reversedSets(const Regions& regions, const std::set<std::string>& groups) {
  if (groups.empty())
    return {};
  const std::vector<SetFacts>& facts = regions.facts();
  const Ticked ticked(regions, groups);
  const auto isInside = [&](Index volume) {
    return (ticked.outside && regions.isOutside(volume)) ||
           (volume != SetFacts::outside && ticked.sets[volume]);
  };
  std::vector<Index> sets;
  for (Index set = 0; set < sizeOf(facts); ++set) {
    const SetFacts& own = facts[set];
    if (ticked.sets[set] && own.hasSenses && isInside(own.volumes[1]) && !isInside(own.volumes[0]))
      sets.push_back(set);
    if (!ticked.sets[set] || own.faceSense >= 0)
      continue;
    sets.push_back(set);
    // The reversed part of a Neumann set may hold whole surfaces.
    regions.model().ids.split(
        regions.model().sets.contents[set], [&](const Segment& segment, Range indices) {
          for (Index i = indices.first; segment.entity == Entity::Set && i < indices.end; ++i)
            sets.push_back(i);
        });
  }
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  return sets;
}

std::vector<Index> graveyardSets(const Regions& regions) {
  const std::vector<SetFacts>& facts = regions.facts();
  std::vector<bool> isHidden(facts.size());
  for (GroupIndex group = 0; group < regions.size(); ++group)
    if (regions.materialOf(group) == Material::Graveyard)
      for (const Index set : regions.setsIn(group))
        isHidden[set] = facts[set].geometry == 3;
  for (const int dimension : {3, 2})
    for (const bool hides : {true, false})
      for (Index set = 0; set < sizeOf(facts); ++set)
        if (facts[set].geometry == dimension && isHidden[set] == hides && !regions.isOutside(set))
          for (const Index child : regions.model().sets.children[set])
            if (facts[child].geometry == dimension - 1)
              isHidden[child] = hides;
  std::vector<Index> sets;
  for (Index set = 0; set < sizeOf(facts); ++set)
    if (isHidden[set])
      sets.push_back(set);
  return sets;
}

Buffer<Index> volumesLeftOut(const Regions& regions, const std::set<std::string>& groups,
                             const std::vector<Index>& hidden) {
  if (groups.empty() && hidden.empty())
    return {};
  const Ticked ticked(regions, groups);
  Buffer<Index> ids;
  for (Index set = 0; set < sizeOf(ticked.sets); ++set)
    if (regions.facts()[set].geometry == 3 &&
        ((!groups.empty() && !ticked.sets[set]) ||
         std::binary_search(hidden.begin(), hidden.end(), set)))
      ids.push_back(regions.model().ids.firstId(Entity::Set) + set);
  return ids;
}

} // namespace meshbridge::h5m
