#include "Core/MSH/Write/Layout.h"

#include "Core/Base/Parallel.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/ModelArrays.h"
#include "Core/MSH/Write/Numbering.h"
#include "Core/MSH/Write/SurvivingLinks.h"
#include "Core/Model/Runs.h"

#include <numeric>

namespace meshbridge::msh {
namespace {

/// What the cells of a block have in common.
struct Kind {
  CellType type;
  int nodes;
  std::int32_t entity;
  std::int32_t code;
  std::int32_t partition;
  bool marksPoints;

  auto operator<=>(const Kind&) const = default;
};

/// A value that can serve as a tag, else 0.
std::int32_t smallTag(const Array* values, Index i) {
  const Index value = values != nullptr ? values->integer(i) : 0;
  return value > 0 && value <= highestEntityTag ? static_cast<std::int32_t>(value) : 0;
}

const Array* partitionsOf(const Mesh& mesh, const Team& team, Index& count) {
  const Array* stated = findIntegers(mesh.meshFields, arrays::partitionCount);
  const Field* field = mesh.cellFields.find(arrays::partition);
  if (stated == nullptr || stated->size() != 1 || field == nullptr || field->components != 1 ||
      field->values.type() != ScalarType::Int32)
    return nullptr;
  Index high = 0;
  for (const std::int32_t value : field->values.as<std::int32_t>())
    high = std::max(high, value < 0 ? INT64_MAX : Index{value});
  high = team.highest(high);
  if (high < 1 || high == INT64_MAX || high > stated->integer(0))
    return nullptr;
  count = stated->integer(0);
  return &field->values;
}

/// Sorts items by a key, and knows the order in which the keys come.
template <class BlockKey>
struct Sorting {
  void add(const BlockKey& key, Range range) {
    const auto [entry, isNew] = items.try_emplace(key);
    if (isNew)
      keys.push_back(key);
    entry->second.append(range);
  }

  std::vector<BlockKey> keys;
  std::map<BlockKey, Choice> items;
};

template <class Block>
void findSlots(std::vector<Block>& blocks, Choice Block::*items, const Team& team) {
  Buffer<Index> counts;
  for (const Block& block : blocks)
    counts.push_back((block.*items).size());
  const std::vector<Slot> slots = team.slots(counts);
  for (std::size_t block = 0; block < slots.size(); ++block)
    blocks[block].slot = slots[block];
}

std::vector<Kind> sortCells(const Mesh& mesh, Index firstMarker, Layout& layout) {
  const Team& team = layout.spread.team;
  const Array* entities = findIntegers(mesh.cellFields, arrays::entityTag);
  const Array* partitions = partitionsOf(mesh, team, layout.partitionCount);
  const Cells& cells = mesh.cells;
  Sorting<Kind> sorting;
  Runs runs(cells.size());
  runs.by(cells.types).by(entities).by(mesh.cellGroups.codes).by(partitions);
  runs.forEach([&](Index first, Index end) {
    const Index step = infoOf(cells.types[first]).nodes > 0 ? end - first : 1;
    for (Index cell = first; cell < end; cell += step)
      sorting.add({cells.types[cell], cells.nodeCount(cell), smallTag(entities, cell),
                   mesh.cellGroups.code(cell), smallTag(partitions, cell), cell >= firstMarker},
                  {cell, cell + step});
  });
  std::vector<Kind> kinds = uniteKeys(team, sorting.keys);
  std::stable_partition(kinds.begin(), kinds.end(),
                        [](const Kind& kind) { return !kind.marksPoints; });
  for (const Kind& kind : kinds)
    layout.cellBlocks.push_back(
        {typeOfCell(kind.type, kind.nodes), {}, kind.partition, std::move(sorting.items[kind])});
  findSlots(layout.cellBlocks, &CellBlock::cells, team);
  return kinds;
}

/// A group's tag with the signs that it had on an entity. Version 2.2 has room for one.
std::vector<std::int32_t> withSigns(std::int32_t tag, const Group& group, Key entity,
                                    const SignedTags& reversals, bool isVersion4, Losses& losses) {
  const auto own = static_cast<std::int32_t>(std::clamp<Index>(group.number, 0, INT32_MAX));
  if (group.kind != "Physical" || !reversals.contains({entity, -own}))
    return {tag};
  if (!reversals.contains({entity, own}))
    return {-tag};
  if (isVersion4)
    return {tag, -tag};
  losses.add("entities that are in a group in both directions kept in one");
  return {tag};
}

/// Gmsh gives groups to whole entities, so cells in other groups need another entity.
void assignEntities(const Mesh& mesh, const std::vector<Kind>& kinds, bool isVersion4,
                    Layout& layout, Losses& losses) {
  std::set<Use> uses;
  for (const Kind& kind : kinds) {
    if (kind.entity > 0)
      layout.entities[{dimensionOf(kind.type), kind.entity}];
    for (const GroupIndex group : mesh.cellGroups.decode(kind.code))
      uses.emplace(group, dimensionOf(kind.type));
  }
  const auto numbers = numberPhysicals(mesh, uses, isVersion4, layout.physicals, losses);
  const SignedTags reversals = unpackReversals(mesh);

  std::set<Key> taken;
  std::map<std::pair<Key, std::int32_t>, Key> assigned;
  for (std::size_t block = 0; block < kinds.size(); ++block) {
    const Kind& kind = kinds[block];
    const Key wanted{dimensionOf(kind.type), kind.entity};
    const auto [entry, isNew] = assigned.try_emplace({wanted, kind.code}, wanted);
    Key& key = entry->second;
    if (isNew && (kind.entity == 0 || !taken.insert(wanted).second)) {
      key = unusedKey(layout.entities, wanted.first);
      losses.add("entities added for cells whose groups differ from their entity's",
                 kind.entity > 0 ? 1 : 0);
    }
    Entity& entity = layout.entities[key];
    if (isNew)
      for (const GroupIndex group : mesh.cellGroups.decode(kind.code))
        for (const std::int32_t tag : withSigns(numbers.at({group, key.first}), mesh.groups[group],
                                                wanted, reversals, isVersion4, losses))
          entity.physicals.push_back(tag);
    layout.cellBlocks[block].entity = key;
  }
}

/// Puts the nodes on the entities they came from. If those are not known, one block keeps their
/// order.
void sortNodes(const Mesh& mesh, bool areOriginal, Layout& layout) {
  const Array* known = findIntegers(mesh.pointFields, arrays::nodeEntity, 2);
  if (known == nullptr || !areOriginal)
    return;
  const Range own = layout.spread.ownPoints(mesh);
  Sorting<std::array<std::int32_t, 2>> sorting;
  Runs(mesh.pointCount()).by(known).forEach([&](Index first, Index end) {
    if (const Range run{std::max(first, own.first), std::min(end, own.end)}; run.size() > 0)
      sorting.add(
          {std::min(smallTag(known, 2 * first), 3), std::max(smallTag(known, 2 * first + 1), 1)},
          run);
  });
  for (const auto& key : uniteKeys(layout.spread.team, sorting.keys)) {
    layout.nodeBlocks.push_back({{key[0], key[1]}, std::move(sorting.items[key])});
    layout.entities[layout.nodeBlocks.back().entity];
  }
}

void putNodesInOneBlock(const Mesh& mesh, Layout& layout) {
  Key home{-1, 0};
  for (const CellBlock& block : layout.cellBlocks)
    if (block.entity.first > home.first)
      home = block.entity;
  if (home.first < 0)
    home = unusedKey(layout.entities, 3);
  layout.entities[home];
  layout.nodeBlocks.push_back({home, Choice(layout.spread.ownPoints(mesh))});
}

/// Some programs insist that tags count up through the file.
void numberByBlocks(Layout& layout) {
  Index next = 1;
  for (const CellBlock& block : layout.cellBlocks) {
    block.cells.forEach(block.cells.hull(), [&](Range cells, Index place) {
      Index* tags = &layout.elementTags[cells.first];
      parallelFor(cells.size(), 1 << 18, [&](Index first, Index end) {
        std::iota(tags + first, tags + end, next + block.slot.before + place + first);
      });
    });
    next += block.slot.total;
  }
}

void findBlockOfEachCell(Layout& layout) {
  layout.blockOfCell.resize(layout.elementTags.size());
  for (std::int32_t block = 0; block < sizeOf(layout.cellBlocks); ++block) {
    const Choice& own = layout.cellBlocks[block].cells;
    own.forEach(own.hull(), [&](Range cells, Index) {
      std::fill_n(&layout.blockOfCell[cells.first], cells.size(), block);
    });
  }
}

Tags chooseNodeTags(const Mesh& mesh, const Array* wanted, Index highest, const Spread& spread) {
  if (wanted == nullptr) {
    Tags tags{Buffer<Index>(mesh.pointCount())};
    for (Index point = 0; point < mesh.pointCount(); ++point)
      tags.values[point] = spread.numberOf(point) + 1;
    return tags;
  }
  Buffer<Index> tags = Array(*wanted).take<Index>();
  requireSoundTags(std::span(tags).subspan(spread.own.first, spread.own.size()), highest,
                   spread.team);
  return chooseTags(std::move(tags), highest);
}

/// Without the array, the tags are yet to be set in version 4.
Tags chooseElementTags(Mesh& mesh, bool hasTags, bool isVersion4, Index highest, const Team& team) {
  if (!hasTags) {
    Tags tags{Buffer<Index>(mesh.cellCount())};
    if (!isVersion4)
      std::iota(tags.values.begin(), tags.values.end(), Index{1});
    return tags;
  }
  Buffer<Index> tags = mesh.cellFields.find(arrays::elementTag)->values.take<Index>();
  mesh.cellFields.remove(arrays::elementTag);
  requireSoundTags(tags, highest, team);
  return chooseTags(std::move(tags), highest);
}

void numberRepeats(const Mesh& mesh, bool keepsTags, Layout& layout) {
  Index next =
      keepsTags ? *std::max_element(layout.elementTags.begin(), layout.elementTags.end()) + 1 : 1;
  layout.repeatTags.resize(mesh.cellCount());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Index repeats = std::max<Index>(sizeOf(mesh.cellGroups.groupsOf(cell)) - 1, 0);
    if (!keepsTags)
      layout.elementTags[cell] = next++;
    layout.repeatTags[cell] = std::exchange(next, next + repeats);
    layout.elementCount += repeats;
  }
}

} // namespace

Layout layOut(Mesh& mesh, Spread spread, Index firstMarker, bool isVersion4, bool binary,
              Losses& losses) {
  Layout layout{std::move(spread)};
  const Team& team = layout.spread.team;
  // Only text 4.1, and binary 4.1 without fields, has room for more than an int.
  const auto isData = [](const Field& field) { return field.role == Role::Data; };
  const bool hasData = std::any_of(mesh.pointFields.begin(), mesh.pointFields.end(), isData) ||
                       std::any_of(mesh.cellFields.begin(), mesh.cellFields.end(), isData);
  const Index highest = isVersion4 && !(binary && hasData) ? INT64_MAX / 2 : INT32_MAX / 2;
  const Array* nodeTags = findIntegers(mesh.pointFields, arrays::nodeTag);
  Tags nodes = chooseNodeTags(mesh, nodeTags, highest, layout.spread);
  const bool hasTags = findIntegers(mesh.cellFields, arrays::elementTag) != nullptr;
  Tags elements = chooseElementTags(mesh, hasTags, isVersion4, highest, team);
  losses.add("nodes given a new tag", nodes.changed);
  losses.add("elements given a new tag", elements.changed);
  layout.nodeTags = std::move(nodes.values);
  layout.elementTags = std::move(elements.values);
  layout.elementCount = team.sum(mesh.cellCount());

  for (auto& [key, boundary] : unpackTopology(mesh))
    layout.entities[key].boundary = std::move(boundary);
  layout.periodicLinks = survivingLinks(mesh, nodeTags, layout.nodeTags, layout.spread, losses);
  for (const PeriodicLink& link : layout.periodicLinks) {
    layout.entities[link.entity];
    layout.entities[{link.entity.first, link.master}];
  }
  if (isVersion4)
    sortNodes(mesh, !nodes.hadRepeats, layout);
  assignEntities(mesh, sortCells(mesh, firstMarker, layout), isVersion4, layout, losses);
  if (layout.nodeBlocks.empty() && mesh.pointCount() > 0)
    putNodesInOneBlock(mesh, layout);
  findSlots(layout.nodeBlocks, &PointBlock::points, team);
  if (!isVersion4)
    findBlockOfEachCell(layout);
  if (!isVersion4 && !mesh.cellGroups.overlaps.empty() && mesh.cellCount() > 0)
    numberRepeats(mesh, hasTags, layout);
  if (isVersion4 && !hasTags)
    numberByBlocks(layout);
  if (const Array* ghosts = findIntegers(mesh.meshFields, arrays::ghostCount);
      ghosts != nullptr && ghosts->size() == 1)
    losses.add("elements no longer listed as ghosts of other partitions", ghosts->integer(0));
  return layout;
}

} // namespace meshbridge::msh
