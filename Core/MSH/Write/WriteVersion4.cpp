#include "Core/Base/ByteOrder.h"
#include "Core/MSH/Write/Numbering.h"
#include "Core/MSH/Write/WriteSections.h"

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

Box boxOf(const Mesh& mesh, const CellBlock& block) {
  // Where cells use each point many times, marking it is quicker than looking it up.
  Buffer<std::uint8_t> marks(block.cells.size() > mesh.pointCount() / 4 ? mesh.pointCount() : 0, 0);
  Box box;
  block.cells.forEach(block.cells.hull(), [&](Range cells, Index) {
    mesh.cells.connectivity.visit([&](const auto& all) {
      const std::span nodes(all.data() + mesh.cells.offsets[cells.first],
                            all.data() + mesh.cells.offsets[cells.end]);
      if (std::uint8_t* const marked = marks.data(); !marks.empty())
        for (const Index point : nodes)
          marked[point] = 1;
      else
        for (const Index point : nodes)
          box.add(mesh.point(point));
    });
  });
  for (Index point = 0; point < marks.size(); ++point)
    if (marks[point] != 0)
      box.add(mesh.point(point));
  return box;
}

/// Of the blocks of cells, and then of those of points.
Buffer<Box> boxesOfBlocks(const Mesh& mesh, const Layout& layout) {
  Buffer<Box> boxes;
  for (const CellBlock& block : layout.cellBlocks)
    boxes.push_back(boxOf(mesh, block));
  for (const PointBlock& block : layout.nodeBlocks) {
    boxes.push_back({});
    block.points.forEach(block.points.hull(), [&](Range points, Index) {
      for (Index point = points.first; point < points.end; ++point)
        boxes.back().add(mesh.point(point));
    });
  }
  const Buffer<Box> ofRanks = layout.spread.team.gather(boxes);
  for (Index i = 0; i < ofRanks.size(); ++i)
    boxes[i % boxes.size()].add(ofRanks[i]);
  return boxes;
}

Declared declare(const Mesh& mesh, const Layout& layout) {
  Declared result{layout.entities};
  std::map<std::pair<Key, std::int32_t>, Key> parts;
  const Buffer<Box> boxes = boxesOfBlocks(mesh, layout);
  const Box* box = boxes.begin();
  for (const CellBlock& block : layout.cellBlocks) {
    Key key = block.entity;
    if (block.partition > 0) {
      key = parts.try_emplace({key, block.partition}, unusedKey(result.entities, key.first))
                .first->second;
      result.entities[key] = {layout.physicalsOf(block), {}, block.entity, block.partition};
    }
    result.boxes[key].add(*box);
    result.boxes[block.entity].add(*box++);
    result.ofCellBlock.push_back(key);
  }
  for (const PointBlock& block : layout.nodeBlocks)
    result.boxes[block.entity].add(*box++);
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

/// The lowest and the highest of the tags of all ranks.
Range extentOf(const Buffer<Index>& tags, const Team& team) {
  Range own{INT64_MAX, 0};
  for (const Index tag : tags)
    own = {std::min(own.first, tag), std::max(own.end, tag)};
  const Index highest = team.highest(own.end);
  return {std::min(-team.highest(-own.first), highest), highest};
}

void writeHeader(Output& out, Index blocks, Index count, Range tags) {
  out.values(
      [&](Encoder& row) { row.size(blocks).size(count).size(tags.first).size(tags.end).end(); });
}

/// Writes a row of `size` bytes, if they are binary, for each of this rank's points of a block.
template <class Encode>
void writePoints(Output& out, const PointBlock& block, Index size, const Encode& encode) {
  out.rows(block.slot, size, [&](Encoder& row, Index first, Index end) {
    block.points.forPlaces({first, end}, [&](Range points, Index) {
      for (Index point = points.first; point < points.end; ++point)
        encode(row, point).end();
    });
  });
}

void writeNodeBlocks(Output& out, const Mesh& mesh, const Layout& layout) {
  out.begin("Nodes");
  writeHeader(out, sizeOf(layout.nodeBlocks), layout.spread.slotOfPoints(mesh).total,
              extentOf(layout.nodeTags, layout.spread.team));
  for (const PointBlock& block : layout.nodeBlocks) {
    out.values([&](Encoder& row) {
      row.integer(block.entity.first).integer(block.entity.second).integer(0);
      row.size(block.slot.total).end();
    });
    writePoints(out, block, sizeof(Index), [&](Encoder& row, Index point) -> Encoder& {
      return row.size(layout.nodeTags[point]);
    });
    writePoints(out, block, sizeof(Vec3), [&](Encoder& row, Index point) -> Encoder& {
      const Vec3 p = mesh.point(point);
      return row.point(p.x, p.y, p.z);
    });
  }
  out.end();
}

/// Stores the tags of some of a block's elements, each followed by those of its nodes.
void storeElements(const Mesh& mesh, const Layout& layout, const CellBlock& block, Range rows,
                   const Permutation& order, char* target) {
  const Index* const nodeTags = layout.nodeTags.data();
  const Index* const elementTags = layout.elementTags.data();
  const std::span<const int> places = order;
  block.cells.forPlaces(rows, [&](Range cells, Index) {
    mesh.cells.connectivity.visit([&](const auto& all) {
      const auto* nodes = all.data() + mesh.cells.offsets[cells.first];
      char* at = target;
      for (Index cell = cells.first; cell < cells.end; ++cell, nodes += places.size()) {
        store(std::exchange(at, at + sizeof(Index)), elementTags[cell]);
        for (const int node : places)
          store(std::exchange(at, at + sizeof(Index)), nodeTags[nodes[node]]);
      }
      target = at;
    });
  });
}

void writeCellBlock(Output& out, const Mesh& mesh, const Layout& layout, const CellBlock& block) {
  const Permutation order = inverse(block.type->nodeOfCell);
  const Index width = 1 + sizeOf(order);
  if (out.isBinary()) {
    out.binaryRows(block.slot, width * 8, [&](Index first, Index end, char* target) {
      storeElements(mesh, layout, block, {first, end}, order, target);
    });
    return;
  }
  out.rows(block.cells.size(), [&](Encoder& row, Index first, Index end) {
    Buffer<Index> tags((end - first) * width);
    storeElements(mesh, layout, block, {first, end}, order, reinterpret_cast<char*>(tags.data()));
    for (Index at = 0; at < tags.size(); at += width)
      row.sizes(std::span(tags).subspan(at, width)).end();
  });
}

void writeElements(Output& out, const Mesh& mesh, const Layout& layout, const Declared& declared) {
  out.begin("Elements");
  writeHeader(out, sizeOf(layout.cellBlocks), layout.elementCount,
              extentOf(layout.elementTags, layout.spread.team));
  for (std::size_t index = 0; index < layout.cellBlocks.size(); ++index) {
    const CellBlock& block = layout.cellBlocks[index];
    const Key key = declared.ofCellBlock[index];
    out.values([&](Encoder& row) {
      row.integer(key.first).integer(key.second).integer(block.type->id);
      row.size(block.slot.total).end();
    });
    writeCellBlock(out, mesh, layout, block);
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
