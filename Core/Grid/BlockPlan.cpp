#include "Core/Grid/BlockPlan.h"

#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"

#include <fmt/core.h>
#include <unordered_map>

namespace meshbridge {
namespace {

/// Hands out the places of keys, without a search for a membership code that it has seen.
class KeyTable {
public:
  KeyTable(const Membership& membership, Index groupCount, std::vector<BlockKey>& keys)
      : membership_(membership), lowest_(-1 - sizeOf(membership.overlaps)), keys_(keys),
        places_(4 * (groupCount - lowest_), -1) {}

  std::int32_t placeOf(std::int32_t code, int dimension, bool marksPoints = false) {
    std::int32_t& place = places_[4 * (code - lowest_) + (marksPoints ? 1 : dimension)];
    if (place < 0) {
      place = static_cast<std::int32_t>(keys_.size());
      const std::span<const GroupIndex> groups = membership_.decode(code);
      BlockKey& key =
          keys_.emplace_back(BlockKey{dimension, marksPoints, {groups.begin(), groups.end()}});
      std::sort(key.groups.begin(), key.groups.end());
    }
    return place;
  }

private:
  const Membership& membership_;
  Index lowest_;
  std::vector<BlockKey>& keys_;
  Buffer<std::int32_t> places_;
};

/// GroupRelations by the groups' indices.
struct Relatives {
  Relatives(const std::vector<Group>& groups, const GroupRelations& relations)
      : isEnclosure(groups.size()), isChild(groups.size()) {
    if (relations.nesting.empty() && relations.enclosures.empty())
      return;
    std::unordered_map<std::string_view, GroupIndex> indexOf;
    for (GroupIndex group = 0; group < sizeOf(groups); ++group)
      indexOf.emplace(groups[group].name, group);
    for (const std::string& name : relations.enclosures)
      if (const auto found = indexOf.find(name); found != indexOf.end())
        isEnclosure[found->second] = true;
    for (const auto& [parent, child] : relations.nesting)
      if (indexOf.contains(parent) && indexOf.contains(child)) {
        children[indexOf[parent]].push_back(indexOf[child]);
        isChild[indexOf[child]] = true;
      }
  }

  /// A wall that an enclosure shares with a part of the model belongs to the model.
  bool encloses(const BlockKey& key) const {
    const auto any = [&](auto test) {
      return std::any_of(key.groups.begin(), key.groups.end(), test);
    };
    return any([&](GroupIndex group) { return isEnclosure[group]; }) &&
           !any([&](GroupIndex group) { return !isEnclosure[group] && children.contains(group); });
  }

  std::vector<bool> isEnclosure;
  std::vector<bool> isChild;
  std::map<GroupIndex, std::vector<GroupIndex>> children;
};

/// Builds the tree, with the folders of ParaView's Exodus reader.
class TreeBuilder {
public:
  TreeBuilder(const std::vector<BlockKey>& keys, const std::vector<Group>& groups,
              const Relatives& relatives, Blocks& outline)
      : keys_(keys), groups_(groups), relatives_(relatives), outline_(outline) {
    for (Index block = 0; block < sizeOf(keys); ++block)
      for (const GroupIndex group : keys[block].groups)
        blocksOf_[group].push_back(block);
  }

  void build() {
    for (const auto& [group, blocks] : blocksOf_)
      for (const GroupIndex child : childrenOf(group))
        hasShownParent_.insert(child);
    for (const std::string_view folder : {"element_blocks", "side_sets", "node_sets"})
      addFolder(folder);
  }

private:
  std::string_view folderOf(Index block) const {
    const BlockKey& key = keys_[block];
    if (!key.groups.empty() && groups_[key.groups.front()].holdsPoints)
      return "node_sets";
    return key.dimension == keys_.front().dimension ? "element_blocks" : "side_sets";
  }

  std::span<const GroupIndex> childrenOf(GroupIndex group) const {
    const auto found = relatives_.children.find(group);
    return found == relatives_.children.end() ? std::span<const GroupIndex>() : found->second;
  }

  void addFolder(std::string_view name) {
    std::vector<BlockNode>& nodes = outline_.nodes;
    const Index folder = sizeOf(nodes);
    nodes.push_back({std::string(name)});
    for (const auto& [group, blocks] : blocksOf_)
      if (!hasShownParent_.contains(group) && folderOf(blocks.front()) == name)
        addGroup(group, folder, 0);
    for (Index block = 0; block < sizeOf(keys_); ++block)
      if (keys_[block].groups.empty() && folderOf(block) == name)
        nodes.push_back({outline_.blocks[block].name, folder, {block}});
    if (sizeOf(nodes) == folder + 1)
      nodes.pop_back();
  }

  void addGroup(GroupIndex group, Index parent, int depth) {
    constexpr int deepest = 2; // material, volume, surface
    const Index node = sizeOf(outline_.nodes);
    outline_.nodes.push_back({groups_[group].name, parent, blocksOf_.at(group)});
    for (const GroupIndex child : childrenOf(group))
      if (depth < deepest && blocksOf_.contains(child))
        addGroup(child, node, depth + 1);
  }

  const std::vector<BlockKey>& keys_;
  const std::vector<Group>& groups_;
  const Relatives& relatives_;
  Blocks& outline_;
  std::map<GroupIndex, std::vector<Index>> blocksOf_;
  std::set<GroupIndex> hasShownParent_;
};

/// The kind that most of the groups have which the keys still tell apart and which may go.
std::optional<std::string> commonestKind(const std::set<BlockKey>& keys,
                                         const std::vector<Group>& groups,
                                         const std::vector<bool>& mustStay) {
  std::vector<bool> isCounted = mustStay;
  std::map<std::string_view, Index> counts;
  for (const BlockKey& key : keys)
    for (const GroupIndex group : key.groups)
      if (!isCounted[group]) {
        isCounted[group] = true;
        ++counts[groups[group].kind];
      }
  const auto most =
      std::max_element(counts.begin(), counts.end(),
                       [](const auto& a, const auto& b) { return a.second < b.second; });
  return most == counts.end() ? std::nullopt : std::optional<std::string>(most->first);
}

Index distinctGroups(const std::set<BlockKey>& keys) {
  std::set<GroupIndex> groups;
  for (const BlockKey& key : keys)
    groups.insert(key.groups.begin(), key.groups.end());
  return sizeOf(groups);
}

std::string joinNames(const std::vector<GroupIndex>& members, const std::vector<Group>& groups) {
  constexpr std::size_t listed = 6;
  std::string name;
  for (std::size_t i = 0; i < std::min(members.size(), listed); ++i)
    name += (i == 0 ? "" : " + ") + groups[members[i]].name;
  return members.size() > listed ? fmt::format("{} + {} more", name, members.size() - listed)
                                 : name;
}

} // namespace

bool BlockKey::operator<(const BlockKey& other) const {
  const auto rank = [](const BlockKey& key) {
    return std::tuple(-key.dimension, key.marksPoints, key.groups.empty());
  };
  return rank(*this) != rank(other) ? rank(*this) < rank(other) : groups < other.groups;
}

KeyedItems::KeyedItems(const Mesh& mesh, bool marksPoints) {
  KeyTable cells(mesh.cellGroups, sizeOf(mesh.groups), keys);
  KeyTable points(mesh.pointGroups, sizeOf(mesh.groups), keys);
  Runs runs(mesh.cellCount());
  runs.by(mesh.cells.types).by(mesh.cellGroups.codes).forEach([&](Index first, Index end) {
    const int dimension = dimensionOf(mesh.cells.types[first]);
    const std::int32_t code = mesh.cellGroups.code(first);
    if (dimension > 0 || code != Membership::none) {
      ofCells.push_back({first, end, cells.placeOf(code, dimension)});
      return;
    }
    // Ticking a group of points makes vertex cells, which go by the groups of their points.
    for (Index cell = first; cell < end; ++cell)
      ofCells.push_back(
          {cell, cell + 1, points.placeOf(mesh.pointGroups.code(mesh.cells.node(cell, 0)), 0)});
  });
  for (Index point = 0; marksPoints && point < mesh.pointGroups.codes.size(); ++point) {
    const std::int32_t code = mesh.pointGroups.codes[point];
    ofPoint.push_back(code == Membership::none ? -1 : points.placeOf(code, 0, true));
  }
}

BlockPlan::BlockPlan(const std::set<BlockKey>& keys, const std::vector<Group>& groups,
                     const GroupRelations& relations)
    : isShown_(groups.size(), true) {
  const Relatives relatives(groups, relations);
  std::vector<bool> mustStay(groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group)
    mustStay[group] = relatives.isEnclosure[group] && !relatives.isChild[group];
  chooseBlocks(keys, groups, mustStay);
  nameBlocks(groups);
  for (Index block = 0; block < size(); ++block)
    outline_.blocks[block].isEnclosure = relatives.encloses(keys_[block]);
  TreeBuilder(keys_, groups, relatives, outline_).build();
}

BlockKey BlockPlan::reduced(BlockKey key) const {
  std::erase_if(key.groups, [&](GroupIndex group) { return !isShown_[group]; });
  return key;
}

void BlockPlan::chooseBlocks(const std::set<BlockKey>& keys, const std::vector<Group>& groups,
                             const std::vector<bool>& mustStay) {
  std::set<BlockKey> chosen = keys;
  while (sizeOf(chosen) > mostBlocks || distinctGroups(chosen) > 2 * mostBlocks) {
    const std::optional<std::string> kind = commonestKind(chosen, groups, mustStay);
    for (std::size_t group = 0; group < groups.size(); ++group)
      if (!kind || (groups[group].kind == *kind && !mustStay[group]))
        isShown_[group] = false;
    std::set<BlockKey> fewer;
    for (const BlockKey& key : chosen)
      fewer.insert(reduced(key));
    chosen = std::move(fewer);
  }
  // Points that no cell uses need a block to be in.
  if (chosen.empty())
    chosen.insert(BlockKey{});
  keys_.assign(chosen.begin(), chosen.end());
  for (Index block = 0; block < size(); ++block)
    places_.emplace(keys_[block], block);
}

void BlockPlan::nameBlocks(const std::vector<Group>& groups) {
  constexpr std::array plural{"vertices", "lines", "faces", "solids"};
  std::map<std::vector<GroupIndex>, int> uses;
  std::array<bool, 4> hasGroups{};
  for (const BlockKey& key : keys_) {
    ++uses[key.groups];
    hasGroups[key.dimension] |= !key.groups.empty();
  }
  UniqueNames unique;
  for (const BlockKey& key : keys_) {
    std::string name = joinNames(key.groups, groups);
    if (key.groups.empty())
      name = fmt::format("{}{}", hasGroups[key.dimension] ? "other " : "",
                         key.marksPoints ? "points in groups" : plural[key.dimension]);
    else if (uses[key.groups] > 1)
      name += fmt::format(" ({})", plural[key.dimension]);
    outline_.blocks.push_back({unique.claim(name)});
  }
}

} // namespace meshbridge
