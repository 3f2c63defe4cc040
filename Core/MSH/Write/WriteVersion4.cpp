#include "Core/Base/Parallel.h"
#include "Core/MSH/Write/Numbering.h"
#include "Core/MSH/Write/WriteSections.h"

#include <mutex>

namespace meshbridge::msh {
namespace {

struct Box {
  std::array<double, 3> low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  std::array<double, 3> high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vec3 p) { add(Box{{p.x, p.y, p.z}, {p.x, p.y, p.z}}); }
  void add(const Box& other) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
};

/// The entities as they are declared: each partition of one is an entity of its own.
struct Declared {
  std::map<Key, Entity> entities;
  std::map<Key, Box> boxes;
  std::vector<Key> ofCellBlock;
};

Box boxOf(const Mesh& mesh, const Buffer<Index>& cells) {
  Box all;
  std::mutex mutex;
  parallelFor(cells.size(), 1 << 16, [&](Index first, Index end) {
    Box box;
    for (Index i = first; i < end; ++i)
      for (Index at = mesh.cells.offsets[cells[i]]; at < mesh.cells.offsets[cells[i] + 1]; ++at)
        box.add(mesh.point(mesh.cells.connectivity[at]));
    const std::lock_guard lock(mutex);
    all.add(box);
  });
  return all;
}

Declared declare(const Mesh& mesh, const Layout& layout) {
  Declared result{layout.entities};
  std::map<std::pair<Key, std::int32_t>, Key> parts;
  for (const CellBlock& block : layout.cellBlocks) {
    Key key = block.entity;
    if (block.partition > 0) {
      key = parts.try_emplace({key, block.partition}, unusedKey(result.entities, key.first))
                .first->second;
      result.entities[key] = {layout.physicalsOf(block), {}, block.entity, block.partition};
    }
    const Box box = boxOf(mesh, block.cells);
    result.boxes[key].add(box);
    result.boxes[block.entity].add(box);
    result.ofCellBlock.push_back(key);
  }
  for (const auto& [key, points] : layout.nodeBlocks) {
    Box& box = result.boxes[key];
    for (const Index point : points)
      box.add(mesh.point(point));
  }
  return result;
}

void encodeList(Encoder& row, const std::vector<std::int32_t>& tags) {
  row.size(sizeOf(tags));
  for (const std::int32_t tag : tags)
    row.integer(tag);
}

void encodeEntities(Encoder& row, const Declared& declared, bool partitioned) {
  std::array<Index, 4> counts{};
  for (const auto& [key, entity] : declared.entities)
    counts[key.first] += entity.parent.has_value() == partitioned ? 1 : 0;
  row.size(counts[0]).size(counts[1]).size(counts[2]).size(counts[3]).end();
  for (const auto& [key, entity] : declared.entities) {
    if (entity.parent.has_value() != partitioned)
      continue;
    row.integer(key.second);
    if (partitioned)
      row.integer(key.first).integer(entity.parent->second).size(1).integer(entity.partition);
    const auto found = declared.boxes.find(key);
    const Box box = found != declared.boxes.end() ? found->second : Box{{}, {}};
    row.point(box.low[0], box.low[1], box.low[2]);
    if (key.first > 0)
      row.point(box.high[0], box.high[1], box.high[2]);
    encodeList(row, entity.physicals);
    if (key.first > 0)
      encodeList(row, entity.boundary);
    row.end();
  }
}

void writeHeader(Output& out, Index blocks, const Buffer<Index>& tags) {
  const auto [low, high] = std::minmax_element(tags.begin(), tags.end());
  out.values([&, low = low, high = high](Encoder& row) {
    row.size(blocks).size(tags.size());
    row.size(tags.empty() ? 0 : *low).size(tags.empty() ? 0 : *high).end();
  });
}

void writeNodeBlocks(Output& out, const Mesh& mesh, const Layout& layout) {
  out.begin("Nodes");
  writeHeader(out, sizeOf(layout.nodeBlocks), layout.nodeTags);
  for (const auto& block : layout.nodeBlocks) {
    const Buffer<Index>& points = block.second;
    out.values([&](Encoder& row) {
      row.integer(block.first.first)
          .integer(block.first.second)
          .integer(0)
          .size(points.size())
          .end();
    });
    out.rows(points.size(), [&](Encoder& row, Index first, Index end) {
      for (Index i = first; i < end; ++i)
        row.size(layout.nodeTags[points[i]]).end();
    });
    out.rows(points.size(), [&](Encoder& row, Index first, Index end) {
      for (Index i = first; i < end; ++i) {
        const Vec3 p = mesh.point(points[i]);
        row.point(p.x, p.y, p.z).end();
      }
    });
  }
  out.end();
}

void writeElements(Output& out, const Mesh& mesh, const Layout& layout, const Declared& declared) {
  out.begin("Elements");
  writeHeader(out, sizeOf(layout.cellBlocks), layout.elementTags);
  for (std::size_t index = 0; index < layout.cellBlocks.size(); ++index) {
    const CellBlock& block = layout.cellBlocks[index];
    const Key key = declared.ofCellBlock[index];
    out.values([&](Encoder& row) {
      row.integer(key.first).integer(key.second).integer(block.type->id);
      row.size(block.cells.size()).end();
    });
    const Permutation order = inverse(block.type->nodeOfCell);
    out.rows(block.cells.size(), [&](Encoder& row, Index first, Index end) {
      std::vector<Index> tags(1 + order.size());
      for (Index i = first; i < end; ++i) {
        Index* next = tags.data();
        *next++ = layout.elementTags[block.cells[i]];
        forEachNodeTag(mesh, layout, block.cells[i], order, [&](Index tag) { *next++ = tag; });
        row.sizes(tags).end();
      }
    });
  }
  out.end();
}

void encodePeriodic(Encoder& row, const std::vector<PeriodicLink>& links) {
  row.size(sizeOf(links)).end();
  for (const PeriodicLink& link : links) {
    row.integer(link.entity.first).integer(link.entity.second).integer(link.master).end();
    row.size(link.transform ? 16 : 0);
    for (int i = 0; link.transform && i < 16; ++i)
      row.real((*link.transform)[i]);
    row.end();
    row.size(sizeOf(link.nodes) / 2).end();
    for (std::size_t i = 0; i < link.nodes.size(); i += 2)
      row.size(link.nodes[i]).size(link.nodes[i + 1]).end();
  }
}

} // namespace

void writeVersion4(Output& out, const Mesh& mesh, const Layout& layout) {
  const Declared declared = declare(mesh, layout);
  out.begin("Entities");
  out.values([&](Encoder& row) { encodeEntities(row, declared, false); });
  out.end();
  if (layout.partitionCount > 0) {
    out.begin("PartitionedEntities");
    out.values([&](Encoder& row) {
      row.size(layout.partitionCount).end();
      row.size(0).end();
      encodeEntities(row, declared, true);
    });
    out.end();
  }
  writeNodeBlocks(out, mesh, layout);
  writeElements(out, mesh, layout, declared);
  if (!layout.periodicLinks.empty()) {
    out.begin("Periodic");
    out.values([&](Encoder& row) { encodePeriodic(row, layout.periodicLinks); });
    out.end();
  }
}

} // namespace meshbridge::msh
