#include "Core/MSH/Write/Layout.h"

#include "Core/Base/Parallel.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/ModelArrays.h"
#include "Core/MSH/Write/Numbering.h"
#include "Core/MSH/Write/SurvivingLinks.h"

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

  auto operator<=>(const Kind&) const = default;
};

/// Values that can serve as tags, with 0 in place of the others. Empty if there are none.
Buffer<std::int32_t> smallTags(const Array* values, Index highest) {
  Buffer<std::int32_t> tags(values != nullptr ? values->size() : 0);
  if (values != nullptr)
    values->visit([&](auto all) {
      parallelFor(tags.size(), 1 << 18, [&](Index first, Index end) {
        for (Index i = first; i < end; ++i)
          tags[i] = all[i] > 0 && static_cast<double>(all[i]) <= static_cast<double>(highest)
                        ? static_cast<std::int32_t>(all[i])
                        : 0;
      });
    });
  return tags;
}

Buffer<std::int32_t> partitionsOf(const Mesh& mesh, Index& count) {
  const Array* stated = findIntegers(mesh.meshFields, arrays::partitionCount);
  const Field* field = mesh.cellFields.find(arrays::partition);
  if (stated == nullptr || stated->size() != 1 || field == nullptr || field->components != 1 ||
      field->values.type() != ScalarType::Int32)
    return {};
  const std::span<const std::int32_t> values = field->values.as<std::int32_t>();
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  if (values.empty() || *low < 0 || *high < 1 || *high > stated->integer(0))
    return {};
  count = stated->integer(0);
  return Buffer<std::int32_t>(values);
}

std::vector<Kind> sortCells(const Mesh& mesh, Layout& layout) {
  const Buffer<std::int32_t> entities =
      smallTags(findIntegers(mesh.cellFields, arrays::entityTag), highestEntityTag);
  const Buffer<std::int32_t> partitions = partitionsOf(mesh, layout.partitionCount);
  std::vector<Kind> kinds;
  std::map<Kind, std::int32_t> blocks;
  layout.blockOfCell.resize(mesh.cellCount());
  const auto kindOf = [&](Index cell) {
    return Kind{mesh.cells.types[cell], mesh.cells.nodeCount(cell),
                entities.empty() ? 0 : entities[cell], mesh.cellGroups.code(cell),
                partitions.empty() ? 0 : partitions[cell]};
  };
  Buffer<std::uint8_t> startsRun(mesh.cellCount());
  parallelFor(startsRun.size(), 1 << 17, [&](Index first, Index end) {
    for (Index cell = first; cell < end; ++cell)
      startsRun[cell] = cell == 0 || kindOf(cell) != kindOf(cell - 1) ? 1 : 0;
  });
  for (Index first = 0, end = 0; first < startsRun.size(); first = end) {
    end = std::find(startsRun.begin() + first + 1, startsRun.end(), 1) - startsRun.begin();
    const Kind kind = kindOf(first);
    const auto [entry, isNew] = blocks.try_emplace(kind, sizeOf(kinds));
    const std::int32_t block = entry->second;
    if (isNew) {
      kinds.push_back(kind);
      layout.cellBlocks.push_back({typeOfCell(kind.type, kind.nodes), {}, kind.partition});
    }
    Buffer<Index>& cells = layout.cellBlocks[block].cells;
    cells.resize(cells.size() + end - first);
    Index* run = cells.end() - (end - first);
    parallelFor(end - first, 1 << 17, [&](Index from, Index to) {
      std::iota(run + from, run + to, first + from);
      std::fill_n(&layout.blockOfCell[first + from], to - from, block);
    });
  }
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
  const Buffer<std::int32_t> values = smallTags(areOriginal ? known : nullptr, highestEntityTag);
  std::map<Key, std::size_t> blocks;
  std::size_t block = 0;
  for (Index point = 0; 2 * point < values.size(); ++point) {
    const Key key{std::min(values[2 * point], 3), std::max(values[2 * point + 1], 1)};
    if (point == 0 || key != layout.nodeBlocks[block].first) {
      block = blocks.try_emplace(key, blocks.size()).first->second;
      if (block == layout.nodeBlocks.size())
        layout.nodeBlocks.push_back({key, {}});
      layout.entities[key];
    }
    layout.nodeBlocks[block].second.push_back(point);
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
  layout.nodeBlocks.emplace_back(home, identity(mesh.pointCount()));
}

/// Some programs insist that tags count up through the file.
void numberByBlocks(Layout& layout) {
  Index next = 1;
  for (const CellBlock& block : layout.cellBlocks)
    for (const Index cell : block.cells)
      layout.elementTags[cell] = next++;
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

Layout layOut(const Mesh& mesh, bool isVersion4, bool binary, Losses& losses) {
  Layout layout;
  // Only text 4.1, and binary 4.1 without fields, has room for more than an int.
  const auto isData = [](const Field& field) { return field.role == Role::Data; };
  const bool hasData = std::any_of(mesh.pointFields.begin(), mesh.pointFields.end(), isData) ||
                       std::any_of(mesh.cellFields.begin(), mesh.cellFields.end(), isData);
  const Index highest = isVersion4 && !(binary && hasData) ? INT64_MAX / 2 : INT32_MAX / 2;
  const Array* nodeTags = findIntegers(mesh.pointFields, arrays::nodeTag);
  const Tags nodes = chooseTags(nodeTags, mesh.pointCount(), highest);
  const Array* elementTags = findIntegers(mesh.cellFields, arrays::elementTag);
  Tags elements = chooseTags(elementTags, mesh.cellCount(), highest);
  losses.add("nodes given a new tag", nodes.changed);
  losses.add("elements given a new tag", elements.changed);
  layout.nodeTags = nodes.values;
  layout.elementTags = std::move(elements.values);
  layout.elementCount = mesh.cellCount();

  for (auto& [key, boundary] : unpackTopology(mesh))
    layout.entities[key].boundary = std::move(boundary);
  layout.periodicLinks = survivingLinks(mesh, nodeTags, layout.nodeTags, losses);
  for (const PeriodicLink& link : layout.periodicLinks) {
    layout.entities[link.entity];
    layout.entities[{link.entity.first, link.master}];
  }
  if (isVersion4)
    sortNodes(mesh, !nodes.hadRepeats, layout);
  assignEntities(mesh, sortCells(mesh, layout), isVersion4, layout, losses);
  if (layout.nodeBlocks.empty() && mesh.pointCount() > 0)
    putNodesInOneBlock(mesh, layout);
  if (!isVersion4 && !mesh.cellGroups.overlaps.empty() && mesh.cellCount() > 0)
    numberRepeats(mesh, elementTags != nullptr, layout);
  if (isVersion4 && elementTags == nullptr)
    numberByBlocks(layout);
  if (const Array* ghosts = findIntegers(mesh.meshFields, arrays::ghostCount);
      ghosts != nullptr && ghosts->size() == 1)
    losses.add("elements no longer listed as ghosts of other partitions", ghosts->integer(0));
  return layout;
}

} // namespace meshbridge::msh
