#include "Core/MSH/Read/Nodes.h"

#include "Core/Base/Parallel.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/Read/Sections.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

constexpr const char* nodesAnnounced = "the nodes that it announces";

/// Steps over what $ParametricNodes has after a node's coordinates.
void skipClassification(Cursor& in) {
  const int dimension = in.dimension();
  in.skip({.integers = 1, .reals = dimension % 3}, 1, nodesAnnounced);
}

void scanRecords(Cursor& in, Contents& contents, Index count, Key entity, int parameters) {
  std::optional<Cursor> tags;
  if (in.encoding().version == 41) {
    tags = in;
    in.skip({.tags = 1}, count, nodesAnnounced);
  }
  for (Index done = 0; done < count; done += blockSize) {
    const Index size = std::min(blockSize, count - done);
    contents.nodeBlocks.push_back({in, tags, size, entity, parameters});
    if (tags)
      tags->skip({.tags = 1}, size, nodesAnnounced);
    if (parameters >= 0)
      in.skip({.tags = tags ? 0 : 1, .reals = 3 + parameters}, size, nodesAnnounced);
    for (Index i = 0; parameters < 0 && i < size; ++i) {
      in.skip({.tags = 1, .reals = 3}, 1, nodesAnnounced);
      skipClassification(in);
    }
  }
}

void readBlock(const NodeBlock& block, Index* tags, double* xyz) {
  Cursor in = block.records;
  Cursor tagsIn = block.tags.value_or(in);
  for (Index i = 0; i < block.count; ++i) {
    tags[i] = (block.tags ? tagsIn : in).tag("a node tag");
    for (int axis = 0; axis < 3; ++axis)
      *xyz++ = in.real("a coordinate");
    if (block.parameters > 0)
      in.skip({.reals = block.parameters}, 1, nodesAnnounced);
    else if (block.parameters < 0)
      skipClassification(in);
  }
}

void readChosenOfBlock(const NodeBlock& block, const Choice& chosen, Index* tags, double* xyz) {
  if (chosen.size() == block.count)
    return readBlock(block, tags, xyz);
  Buffer<Index> allTags(block.count);
  Buffer<double> all(3 * block.count);
  readBlock(block, allTags.data(), all.data());
  chosen.forEach(chosen.hull(), [&](Range records, Index place) {
    std::copy_n(&allTags[records.first], records.size(), tags + place);
    std::copy_n(&all[3 * records.first], 3 * records.size(), xyz + 3 * place);
  });
}

/// Calls visit(tags) for one block after the other.
template <class Visit>
void scanTags(const Portions& portions, const Visit& visit) {
  Buffer<Index> tags;
  Buffer<double> unused(3 * blockSize);
  for (const auto& contents : portions)
    for (const NodeBlock& block : contents->nodeBlocks) {
      tags.resize(block.count);
      if (std::optional<Cursor> in = block.tags)
        std::generate(tags.begin(), tags.end(), [&] { return in->tag("a node tag"); });
      else
        readBlock(block, tags.data(), unused.data());
      visit(tags);
    }
}

/// The entity of the unpartitioned model that a block's nodes lie on.
Key modelEntity(const Contents& contents, Key entity) {
  const auto found = contents.entities.find(entity);
  return found != contents.entities.end() ? found->second.parent.value_or(entity) : entity;
}

/// The files of a partitioned mesh all hold the nodes of their seams.
void dropRepeatedNodes(const Portions& portions, const TagMap& map, std::span<const Index> tags,
                       Mesh& mesh, Context& context) {
  const Index count = mesh.pointCount();
  Buffer<std::uint8_t> isFirst(count);
  Index conflicts = 0;
  for (Index point = 0; point < count; ++point) {
    const Index first = map.find(tags[point]);
    isFirst[point] = first == point ? 1 : 0;
    conflicts += first != point && mesh.point(first) != mesh.point(point) ? 1 : 0;
  }
  if (portions.size() == 1 || conflicts > 0)
    context.warn(portions.front()->file.path(),
                 fmt::format("{} nodes repeat the tag of an earlier one, and are left out",
                             portions.size() == 1 ? map.repeats() : conflicts));
  keepPoints(mesh, isFirst);
  mesh.pointIds = {};
}

} // namespace

void scanNodes(Cursor& in, Contents& contents, bool parametric, Context& context) {
  contents.hasNodes = true;
  const int version = in.encoding().version;
  if (version < 40) {
    const Index count = in.count("the number of nodes");
    beginIndexedValues(in, contents.indices);
    scanRecords(in, contents, count, {-1, 0}, parametric ? -1 : 0);
    return;
  }
  beginIndexedValues(in, contents.indices);
  const Index blocks = in.count("the number of node blocks");
  const Index announced = in.size("the number of nodes");
  in.skip({.tags = version == 41 ? 2 : 0}, 1, "the section's header");
  Index total = 0;
  for (Index block = 0; block < blocks; ++block) {
    const Key entity = readBlockEntity(in);
    const bool hasParameters = in.integer("the parametric flag") != 0;
    const Index count = in.count("the number of nodes in a block");
    scanRecords(in, contents, count, entity, hasParameters ? entity.first : 0);
    total += count;
  }
  if (total != announced)
    context.warn(in.file().path(), fmt::format("$Nodes announces {} nodes, but its blocks hold {}",
                                               announced, total));
}

NodeNumbers::NodeNumbers(const Portions& portions) : portions_(portions) {
  std::uint64_t first = 0;
  bool countUp = true;
  scanTags(portions, [&](const Buffer<Index>& tags) {
    for (const std::uint64_t tag : tags) {
      first = count_ == 0 ? tag : first;
      countUp = tag - first == static_cast<std::uint64_t>(count_++) && countUp;
    }
  });
  map_ = TagMap(static_cast<Index>(first), count_);
  if (countUp)
    return;
  Buffer<Index> all;
  scanTags(portions, [&](const Buffer<Index>& tags) { all.append(tags); });
  map_ = TagMap(all);
  hasRepeats_ = map_.repeats() > 0;
  if (!hasRepeats_)
    return;
  count_ = 0;
  for (Index record = 0; record < all.size(); ++record)
    if (map_.find(all[record]) == record)
      all[count_++] = all[record];
  all.resize(count_);
  map_ = {};
  map_ = TagMap(all);
}

Choice NodeNumbers::recordsOf(const Choice& points) const {
  if (!hasRepeats_)
    return points;
  Choice records;
  Index record = 0;
  scanTags(portions_, [&](const Buffer<Index>& tags) {
    for (Index i = 0; i < tags.size(); ++i, ++record)
      if (points.has(map_.find(tags[i])))
        records.append({record, record + 1});
  });
  return records;
}

TagMap readNodes(const Portions& portions, const Request& request, Mesh& mesh, Context& context,
                 const Choice* records) {
  struct Task {
    const Contents* contents;
    const NodeBlock* block;
    Choice chosen;
    Index first;
  };
  std::vector<Task> tasks;
  Index count = 0;
  Index passed = 0;
  for (const auto& contents : portions)
    for (const NodeBlock& block : contents->nodeBlocks) {
      passed += block.count;
      Choice chosen = records != nullptr ? records->within({passed - block.count, passed})
                                         : Choice({0, block.count});
      const Index first = std::exchange(count, count + chosen.size());
      if (count > first)
        tasks.push_back({contents.get(), &block, std::move(chosen), first});
    }
  const bool hasEntities =
      portions.front()->encoding.version >= 40 && request.wantsPointArray(arrays::nodeEntity);
  Buffer<Index> tags(count);
  Buffer<double> points(3 * count);
  Buffer<std::int32_t> entities(hasEntities ? 2 * count : 0);
  parallelFor(sizeOf(tasks), 1, [&](Index index, Index) {
    const auto& [contents, block, chosen, first] = tasks[index];
    context.progress(0.3 * static_cast<double>(first) / static_cast<double>(count));
    readChosenOfBlock(*block, chosen, &tags[first], &points[3 * first]);
    const Key entity = modelEntity(*contents, block->entity);
    for (Index i = first; hasEntities && i < first + chosen.size(); ++i) {
      entities[2 * i] = entity.first;
      entities[2 * i + 1] = entity.second;
    }
  });

  TagMap map(tags);
  mesh.points = std::move(points);
  const Field& tagField =
      mesh.pointFields.add({arrays::nodeTag, 1, std::move(tags), Role::Bookkeeping});
  const std::span<const Index> allTags = tagField.values.as<Index>();
  if (hasEntities)
    mesh.pointFields.add({arrays::nodeEntity, 2, std::move(entities), Role::Bookkeeping});
  if (map.repeats() == 0)
    return map;
  dropRepeatedNodes(portions, map, allTags, mesh, context);
  return TagMap(mesh.pointFields.find(arrays::nodeTag)->values.as<Index>());
}

} // namespace meshbridge::msh
