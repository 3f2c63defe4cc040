#include "Core/H5M/Regions.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"

#include <bit>
#include <deque>
#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

/// Bounds on the work of expanding nested sets: an allowance, and so much for each set or entity.
constexpr Index visitAllowance = Index{1} << 24;
constexpr Index visitsPerSet = 64;
constexpr Index memberAllowance = Index{1} << 26;
constexpr Index membersPerEntity = 256;

/// Groups are listed by rank, and a cell's first group is its main one.
int rankOf(const Group& group, Material material) {
  if (material != Material::None)
    return material == Material::Outside ? 2 : 0;
  for (int dimension = 0; dimension < 4; ++dimension)
    if (group.kind == kinds::geometry.at(dimension))
      return 6 - dimension;
  return group.kind == kinds::nameless ? 7 : (group.kind == tags::partition ? 8 : 1);
}

} // namespace

Regions::Regions(const Model& model, const std::string& file)
    : model_(model), facts_(factsOf(model)) {
  listGroups();
  expandGroups(file);
}

bool Regions::isFileSet(Index set) const {
  const SetFacts& facts = facts_[set];
  const bool hasAllNodes = facts.nodes > 0 && facts.nodes >= model_.ids.count(Entity::Node);
  return !facts.isKnown() && !model_.sets.inTree[set] &&
         ((facts.cells > 0 && facts.cells >= model_.ids.count(Entity::Cell)) ||
          (hasAllNodes && (facts.sets > 0 || facts.cells == 0)) ||
          (facts.sets > 1 && facts.sets >= model_.sets.size() - 1));
}

bool Regions::isOutside(Index set) const {
  return set == SetFacts::outside || facts_[set].name == "impl_complement";
}

void Regions::listGroups() {
  struct Entry {
    Group group;
    Index set;
    Material material;
  };
  std::array<std::deque<Entry>, 9> ranks;
  const bool hasVolumes = std::any_of(facts_.begin(), facts_.end(),
                                      [](const SetFacts& facts) { return facts.geometry == 3; });
  std::array<Index, 4> ordinals{};
  Index nameless = 0;
  for (Index set = 0; set < sizeOf(facts_); ++set) {
    const SetFacts& facts = facts_[set];
    const auto add = [&](const char* kind, Index number) {
      Group group{facts.name, facts.name, kind, number};
      if (group.name.empty())
        group.name = standInName(group);
      const Material material =
          hasVolumes && group.kind == kinds::named ? materialNamed(facts.name) : Material::None;
      isDagmc_ = isDagmc_ || material != Material::None;
      auto& rank = ranks.at(rankOf(group, material));
      rank.push_back({std::move(group), set, material});
    };
    for (std::size_t kind = 0; kind < tags::numbering.size(); ++kind)
      if (facts.numbers[kind] >= 0)
        add(tags::numbering[kind], facts.numbers[kind]);
    if (facts.geometry >= 0) {
      const Index ordinal = ++ordinals.at(facts.geometry);
      if (facts.geometry > 0 || !facts.name.empty())
        add(kinds::geometry.at(facts.geometry), facts.globalId >= 0 ? facts.globalId : ordinal);
    } else if (facts.isKnown()) {
      if (!facts.isNumbered())
        add(kinds::named, std::max<Index>(facts.globalId, -1));
    } else if (!model_.sets.inTree[set] && !isFileSet(set) && facts.faceSense == 0 &&
               facts.nodes + facts.cells + facts.sets > 0) {
      add(kinds::nameless, ++nameless);
    }
  }
  groups_.reserve(facts_.size());
  for (std::deque<Entry>& rank : ranks)
    for (Entry& entry : rank) {
      groups_.push_back(std::move(entry.group));
      setOf_.push_back(entry.set);
      materials_.push_back(entry.material);
    }
  makeNamesUnique(groups_);
}

/// A volume stands for its surfaces, unless it is filled with cells of an ordinary mesh.
bool Regions::hasShell(Index set, const Group& group) const {
  return facts_[set].geometry == 3 && (facts_[set].cells + facts_[set].sets == 0 ||
                                       (isDagmc_ && !tags::isNumbering(group.kind)));
}

/// Finds the sets that make up each group, within bounds on the work.
class Regions::Expansion {
public:
  Expansion(Regions& regions, const std::string& file)
      : regions_(regions), model_(regions.model_), facts_(regions.facts_), file_(file),
        visitsLeft_(visitAllowance + visitsPerSet * sizeOf(facts_)),
        membersLeft_(memberAllowance + membersPerEntity * (model_.ids.count(Entity::Node) +
                                                           model_.ids.count(Entity::Cell))),
        lastGroup_(facts_.size(), -1) {
    for (Index set = 0; set < sizeOf(facts_); subsets_.close(), ++set)
      if (facts_[set].sets > 0)
        model_.ids.split(model_.sets.contents[set], [&](const Segment& segment, Range indices) {
          if (segment.entity == Entity::Set)
            subsets_.items.push_back(indices);
        });
  }

  /// Appends the list of the next group to setsIn_.
  void expand(GroupIndex group) {
    group_ = group;
    if (regions_.materialOf(group) == Material::Outside)
      reachOuterSurfaces();
    else
      reach(regions_.setOf(group));
    Lists<Index>& found = regions_.setsIn_;
    for (Index next = found.start(group); next < found.items.size(); ++next)
      reachPartsOf(found.items[next]);
    checkBounds();
    found.close();
  }

private:
  void checkBounds() {
    if (--visitsLeft_ < 0 || membersLeft_ < 0)
      throw Error(file_, "/tstt/sets",
                  fmt::format("the sets contain one another too often to be expanded; the limit "
                              "was reached at {}",
                              excerpt(regions_.groups_[group_].name)));
  }

  void reach(Index set, bool isWanted = true) {
    checkBounds();
    if (isWanted && !model_.sets.inTree[set] && std::exchange(lastGroup_[set], group_) != group_) {
      regions_.setsIn_.items.push_back(set);
      membersLeft_ -= facts_[set].nodes + facts_[set].cells;
    }
  }

  void reachOuterSurfaces() {
    for (Index set = 0; set < sizeOf(facts_); ++set) {
      const auto [forward, reverse] = facts_[set].volumes;
      reach(set,
            facts_[set].hasSenses && regions_.isOutside(forward) != regions_.isOutside(reverse));
    }
  }

  void reachPartsOf(Index set) {
    for (const Range range : subsets_[set])
      for (Index subset = range.first; subset < range.end; ++subset)
        reach(subset);
    if (regions_.hasShell(set, regions_.groups_[group_]))
      for (const Index child : model_.sets.children[set])
        reach(child, facts_[child].geometry == 2);
  }

  Regions& regions_;
  const Model& model_;
  const std::vector<SetFacts>& facts_;
  const std::string& file_;
  Index visitsLeft_;
  Index membersLeft_;
  std::vector<GroupIndex> lastGroup_;
  Lists<Range> subsets_;
  GroupIndex group_ = 0;
};

/// Decides whether a group holds points, and which dimension it has.
void Regions::settleMembers(GroupIndex index) {
  unsigned dimensions = 0;
  bool hasNodes = false;
  for (const Index set : setsIn(index)) {
    dimensions |= facts_[set].dimensions;
    hasNodes = hasNodes || facts_[set].nodes > 0;
  }
  Group& group = groups_[index];
  const bool mayHoldPoints = group.kind == kinds::named || group.kind == kinds::nameless ||
                             group.kind == kinds::geometry[0];
  group.holdsPoints =
      group.kind == tags::dirichlet || (mayHoldPoints && hasNodes && dimensions == 0);
  if (group.holdsPoints)
    group.dimension = 0;
  else if (std::has_single_bit(dimensions))
    group.dimension = std::countr_zero(dimensions);
}

void Regions::expandGroups(const std::string& file) {
  Expansion expansion(*this, file);
  for (GroupIndex group = 0; group < size(); ++group) {
    expansion.expand(group);
    settleMembers(group);
  }
}

Membership Regions::cellMembership(const Choice& cells) const {
  MembershipBuilder builder(cells.size());
  for (GroupIndex group = 0; group < size(); ++group)
    if (!groups_[group].holdsPoints)
      for (const Index set : setsIn(group))
        forMembers(set, Entity::Cell, [&](Range members) {
          cells.forEach(members, [&](Range chosen, Index place) {
            builder.addRange(group, place, place + chosen.size());
          });
        });
  return builder.finish();
}

Choice Regions::cellsOfPointGroups() const {
  Buffer<Run> runs;
  std::vector<bool> seen(facts_.size());
  for (GroupIndex group = 0; group < size(); ++group)
    for (const Index set : setsIn(group))
      if (groups_[group].holdsPoints && !seen[set]) {
        seen[set] = true;
        forMembers(set, Entity::Cell, [&](Range members) {
          runs.push_back({members.first, members.size()});
        });
      }
  normalize(runs);
  Choice choice;
  for (const Run run : runs)
    choice.append({run.first, run.end()});
  return choice;
}

Membership Regions::pointMembership(const Cells& cells, const Choice& choice,
                                    const Choice& nodes) const {
  MembershipBuilder builder(nodes.size());
  for (GroupIndex group = 0; group < size(); ++group) {
    if (!groups_[group].holdsPoints)
      continue;
    const auto add = [&](Range members) {
      builder.addRange(group, nodes.before(members.first), nodes.before(members.end));
    };
    for (const Index set : setsIn(group)) {
      forMembers(set, Entity::Node, add);
      forMembers(set, Entity::Cell, [&](Range members) {
        const Index end = cells.offsets[choice.before(members.end)];
        for (Index i = cells.offsets[choice.before(members.first)]; i < end; ++i)
          add({cells.connectivity[i], cells.connectivity[i] + 1});
      });
    }
  }
  return builder.finish();
}

std::string standInName(const Group& group) {
  return group.number < 0 ? group.kind : fmt::format("{} {}", group.kind, group.number);
}

Buffer<std::int32_t> lookUp(const Membership& membership, Index count,
                            std::span<const std::int32_t> valueOfGroup) {
  if (membership.codes.empty())
    return filled(count, std::int32_t{-1});
  // Indexed by code: the overlaps backwards, then none, then the groups.
  std::vector<std::int32_t> table;
  for (auto overlap = membership.overlaps.rbegin(); overlap != membership.overlaps.rend();
       ++overlap) {
    const auto first = std::find_if(overlap->begin(), overlap->end(),
                                    [&](GroupIndex group) { return valueOfGroup[group] >= 0; });
    table.push_back(first == overlap->end() ? -1 : valueOfGroup[*first]);
  }
  table.push_back(-1);
  table.insert(table.end(), valueOfGroup.begin(), valueOfGroup.end());
  const std::int32_t* byCode = table.data() + membership.overlaps.size() + 1;
  Buffer<std::int32_t> values(count);
  parallelFor(count, 1 << 19, [&](Index first, Index end) {
    for (Index item = first; item < end; ++item)
      values[item] = byCode[membership.codes[item]];
  });
  return values;
}

std::vector<std::int32_t> numbersOfKind(const std::vector<Group>& groups, std::string_view kind) {
  std::vector<std::int32_t> numbers;
  for (std::size_t group = 0; group < groups.size(); ++group)
    if (groups[group].kind == kind) {
      numbers.resize(groups.size(), -1);
      numbers[group] =
          static_cast<std::int32_t>(std::clamp<Index>(groups[group].number, -1, INT32_MAX));
    }
  return numbers;
}

} // namespace meshbridge::h5m
