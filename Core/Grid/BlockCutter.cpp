#include "Core/Grid/BlockCutter.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/System/Process.h"
#include "Core/Model/Names.h"
#include "Core/Operations/MapPoints.h"

#include <numeric>

namespace meshbridge {
namespace {

/// Numbers the points of one block after the other, each in the order of the whole mesh.
class PointNumbering {
public:
  explicit PointNumbering(Index count) : lastBlock_(count, -1), local_(count) {}

  void use(Index point, std::int32_t block, Buffer<Index>& points) {
    if (lastBlock_[point] != block) {
      lastBlock_[point] = block;
      points.push_back(point);
    }
  }
  void useAll(const IndexArray& nodes, std::int32_t block, Buffer<Index>& points) {
    nodes.visit([&](const auto& all) {
      if (all.size() < local_.size()) {
        for (const Index point : all)
          use(point, block, points);
        return;
      }
      // Marking needs no branch.
      for (const Index point : all)
        lastBlock_[point] = block;
      for (Index point = 0; point < local_.size(); ++point)
        if (lastBlock_[point] == block)
          points.push_back(point);
    });
  }
  void number(std::int32_t block, Buffer<Index>& points) {
    // For a large block, one pass over all points is quicker than sorting.
    if (points.size() > local_.size() / 16) {
      points.clear();
      for (Index point = 0; point < local_.size(); ++point)
        if (lastBlock_[point] == block)
          points.push_back(point);
    } else {
      std::sort(points.begin(), points.end());
    }
    for (Index i = 0; i < points.size(); ++i)
      local_[points[i]] = i;
  }
  bool wasUsed(Index point) const { return lastBlock_[point] >= 0; }
  const Buffer<Index>& local() const { return local_; }

private:
  Buffer<std::int32_t> lastBlock_;
  Buffer<Index> local_;
};

struct Stretch {
  Index first;
  Index end;
  Index place; ///< of its first cell in the block, and of that cell's first node
  Index firstNode;
};

/// Copies the cells to their place in `target`, and gives back their memory.
void moveStretch(Cells& cells, Stretch stretch, Cells& target) {
  const auto [first, end, place, firstNode] = stretch;
  const Index start = cells.offsets[first];
  const Index count = cells.offsets[end] - start;
  std::copy_n(&cells.types[first], end - first, &target.types[place]);
  for (Index cell = first + 1; cell <= end; ++cell)
    target.offsets.set(place + cell - first, cells.offsets[cell] - start + firstNode);
  cells.connectivity.visit([&](auto& from) {
    target.connectivity.visit(
        [&](auto& to) { std::copy_n(from.data() + start, count, to.data() + stretch.firstNode); });
    os::discardPages(from.data() + start, from.data() + start + count);
  });
}

/// Cells that nothing else will read. Those in long stretches never take their memory twice.
Cells takeCells(Cells& cells, const Buffer<Index>& ids) {
  constexpr Index longest = 1 << 17;
  constexpr Index shortestMean = 1 << 12;
  std::vector<Stretch> stretches;
  Index nodes = 0;
  for (Index place = 0; place < ids.size();) {
    if (sizeOf(stretches) >= ids.size() / shortestMean || !cells.faceStream.empty())
      return cells.gather(ids);
    Index count = std::min(longest, ids.size() - place);
    while (ids[place + count - 1] - ids[place] != count - 1) // the ids rise
      count /= 2;
    stretches.push_back({ids[place], ids[place] + count, place, nodes});
    nodes += cells.offsets[ids[place] + count] - cells.offsets[ids[place]];
    place += count;
  }
  Cells taken;
  taken.allocate(ids.size(), nodes, cells.connectivity.isWide() ? INT64_MAX : 0);
  parallelFor(sizeOf(stretches), 1,
              [&](Index i, Index) { moveStretch(cells, stretches[i], taken); });
  return taken;
}

Cells markerCells(const Buffer<Index>& marked, const Buffer<Index>& local) {
  Cells cells;
  cells.allocate(marked.size(), marked.size(), local.size());
  cells.setRun(0, marked.size(), CellType::Vertex, 1, 0);
  for (Index i = 0; i < marked.size(); ++i)
    cells.connectivity.set(i, local[marked[i]]);
  return cells;
}

void fillField(Field* field, const std::function<std::int32_t(Index)>& valueOf) {
  if (field == nullptr)
    return;
  const std::span<std::int32_t> values = field->values.as<std::int32_t>();
  for (Index i = 0; i < sizeOf(values); ++i)
    values[i] = valueOf(i);
}

} // namespace

BlockCutter::BlockCutter(const KeyedItems& items, const BlockPlan& plan)
    : members_(plan.size()), outline_(plan.outline()) {
  std::vector<Index> blockOfKey;
  blockOfKey.reserve(items.keys.size());
  for (const BlockKey& key : items.keys)
    blockOfKey.push_back(plan.blockOf(key));
  std::vector<Index> sizes(members_.size());
  for (const KeyedItems::Run& run : items.ofCells)
    sizes[blockOfKey[run.key]] += run.end - run.first;
  for (Index block = 0; block < plan.size(); ++block) {
    members_[block].cells.reserve(sizes[block]);
    members_[block].dimension = plan.key(block).dimension;
  }
  for (const KeyedItems::Run& run : items.ofCells) {
    Buffer<Index>& cells = members_[blockOfKey[run.key]].cells;
    cells.resize(cells.size() + run.end - run.first);
    std::iota(cells.end() - (run.end - run.first), cells.end(), run.first);
  }
  for (Index point = 0; point < items.ofPoint.size(); ++point)
    if (items.ofPoint[point] >= 0)
      members_[blockOfKey[items.ofPoint[point]]].markedPoints.push_back(point);
}

void BlockCutter::cutCells(Cells cells, Index pointCount, Blocks& result) {
  // The first block with cells comes last, and takes the points that no other has.
  const auto withCells = std::find_if(members_.begin(), members_.end(),
                                      [](const Members& block) { return !block.cells.empty(); });
  const Index keeper = withCells == members_.end() ? 0 : withCells - members_.begin();
  PointNumbering numbering(pointCount);
  for (Index turn = 1; turn <= sizeOf(members_); ++turn) {
    const auto block = static_cast<std::int32_t>((keeper + turn) % sizeOf(members_));
    Members& own = members_[block];
    Cells& copies = result.blocks[block].grid.cells = takeCells(cells, own.cells);
    numbering.useAll(copies.connectivity, block, own.points);
    for (const Index point : own.markedPoints)
      numbering.use(point, block, own.points);
    for (Index point = 0; block == keeper && point < pointCount; ++point)
      if (!numbering.wasUsed(point))
        numbering.use(point, block, own.points);
    numbering.number(block, own.points);
    mapPoints(copies, [&](Index point) { return numbering.local()[point]; });
    if (!own.markedPoints.empty())
      copies = markerCells(own.markedPoints, numbering.local());
    own.cells.resize(own.cells.size() + own.markedPoints.size(), -1);
  }
}

std::vector<Fields> BlockCutter::cutFields(Fields fields, Buffer<Index> Members::*items) const {
  std::vector<Fields> shares(members_.size());
  // Each whole field is freed before the next is cut, which keeps the peak low.
  for (Field& field : fields) {
    const Array whole = std::move(field.values);
    for (std::size_t block = 0; block < shares.size(); ++block)
      shares[block].add({field.name, field.components,
                         whole.gather(members_[block].*items, field.components), field.role});
  }
  return shares;
}

std::vector<Fields> BlockCutter::cutPointFields(Fields fields) const {
  return cutFields(std::move(fields), &Members::points);
}

std::vector<Fields> BlockCutter::cutCellFields(Fields fields) const {
  return cutFields(std::move(fields), &Members::cells);
}

/// A marker takes its point's main group, so that a legend names it and a save can tell it.
void BlockCutter::finishMarkers(const Members& members, const Membership& pointGroups,
                                const Fields& shared, Grid& grid) const {
  for (const char* name : {names::groupId, names::groupSet})
    fillField(grid.cellFields.find(name),
              [&](Index i) { return pointGroups.mainGroup(members.markedPoints[i]); });
  if (const Field* source = shared.find(names::groupSource))
    fillField(grid.cellFields.find(names::groupSource),
              [&](Index) { return source->values.as<std::int32_t>()[0]; });
}

Blocks BlockCutter::cut(Mesh mesh, WedgeSense sense, Hash mark, bool hasSteps) {
  const Index pointCount = mesh.pointCount();
  const Membership pointGroups = mesh.pointGroups;
  const bool isPiece = !mesh.cellIds.empty() || !mesh.pointIds.empty();
  Grid whole = toGrid(std::move(mesh), sense);
  Blocks result = outline_;
  result.meshFields = std::move(whole.meshFields);
  cutCells(std::exchange(whole.cells, {}), pointCount, result);
  std::vector<Fields> pointFields = cutPointFields(std::move(whole.pointFields));
  std::vector<Fields> cellFields = cutCellFields(std::move(whole.cellFields));
  for (Index block = 0; block < sizeOf(members_); ++block) {
    Members& own = members_[block];
    Grid& grid = result.blocks[block].grid;
    grid.points = whole.points.gather(own.points, 3);
    grid.pointFields = std::move(pointFields[block]);
    grid.cellFields = std::move(cellFields[block]);
    if (!isPiece) {
      grid.pointFields.add({names::globalPointIds, 1, own.points, Role::Bookkeeping});
      grid.cellFields.add({names::globalCellIds, 1,
                           hasSteps ? Buffer<Index>(own.cells) : std::move(own.cells),
                           Role::Bookkeeping});
    }
    if (!own.markedPoints.empty())
      finishMarkers(own, pointGroups, result.meshFields, grid);
    grid.meshFields.add({names::block, 3,
                         Buffer<Index>{static_cast<Index>(mark >> 12), block, own.dimension},
                         Role::Bookkeeping});
  }
  return result;
}

} // namespace meshbridge
