// Sides are dealt into buckets by their lowest corner, which neighbouring cells mostly share.
#include "Core/Operations/Geometry/Sides.h"

#include "Core/Base/Parallel.h"

namespace meshbridge {
namespace {

/// Calls visit(index, corners) for each side of a cell, until it returns false.
template <class Visit>
void walkSides(const Cells& cells, Index cell, std::vector<Index>& corners, const Visit& visit) {
  const CellType type = cells.types[cell];
  const Index first = cells.offsets[cell];
  const int nodes = cells.nodeCount(cell);
  int index = 0;
  if (type == CellType::Polyhedron) {
    const Index* at = &cells.faceStream[cells.faceStarts[cell]];
    for (Index faces = *at++; faces > 0; --faces, at += *at + 1) {
      corners.assign(at + 1, at + 1 + *at);
      if (!visit(index++))
        return;
    }
  } else if (type == CellType::Polygon || type == CellType::PolyLine) {
    for (; index < (type == CellType::Polygon ? nodes : std::min(nodes, 2)); ++index) {
      if (type == CellType::Polygon)
        corners = {cells.node(cell, index), cells.node(cell, (index + 1) % nodes)};
      else
        corners = {cells.node(cell, index * (nodes - 1))};
      if (!visit(index))
        return;
    }
  }
  for (const std::vector<int>& side : sidesOf(type)) {
    corners.resize(side.size());
    for (std::size_t i = 0; i < side.size(); ++i)
      corners[i] = cells.connectivity[first + side[i]];
    if (!visit(index++))
      return;
  }
}

void getOwnCorners(const Cells& cells, Index cell, std::vector<Index>& corners) {
  cells.getNodes(cell, corners);
  corners.resize(cornerCount(cells.types[cell], static_cast<int>(corners.size())));
}

/// Lists sides with their buckets.
class SideLister {
public:
  SideLister(const Cells& cells, std::span<const Index> sites, int ofSides, int ofWholes)
      : cells_(cells), sites_(sites), ofSides_(ofSides), ofWholes_(ofWholes) {}

  /// Calls visit(lowest corner, side).
  template <class Visit>
  void list(Index first, Index end, const Visit& visit) {
    for (Index cell = first; cell < end; ++cell) {
      const int dimension = dimensionOf(cells_.types[cell]);
      if (dimension == ofSides_)
        walkSides(cells_, cell, corners_, [&](int index) {
          emit(cell, index, dimension - 1, visit);
          return index + 1 < Side::whole;
        });
      if (dimension == ofWholes_) {
        getOwnCorners(cells_, cell, corners_);
        emit(cell, Side::whole, dimension, visit);
      }
    }
  }

private:
  template <class Visit>
  void emit(Index cell, int index, int dimension, const Visit& visit) {
    std::size_t count = 0;
    for (const Index corner : corners_)
      if (const Index site = sites_[corner]; count == 0 || site != corners_[count - 1])
        corners_[count++] = site;
    if (dimension > 1 && count > 1 && corners_[0] == corners_[count - 1])
      --count;
    if (count <= static_cast<std::size_t>(dimension))
      return;
    std::size_t lowest = 0;
    Hash key = 0;
    for (std::size_t i = 0; i < count; ++i) {
      key += mix(0, corners_[i]);
      lowest = corners_[i] < corners_[lowest] ? i : lowest;
    }
    const Index after = corners_[lowest + 1 < count ? lowest + 1 : 0];
    const Index before = corners_[lowest > 0 ? lowest - 1 : count - 1];
    const bool isReversed = dimension == 0   ? index == 0
                            : dimension == 1 ? corners_[0] > corners_[count - 1]
                                             : after > before;
    visit(corners_[lowest],
          Side{key, static_cast<std::uint64_t>(cell << 21 | index << 1 | (isReversed ? 1 : 0))});
  }

  const Cells& cells_;
  std::span<const Index> sites_;
  int ofSides_;
  int ofWholes_;
  std::vector<Index> corners_;
};

} // namespace

void getSideCorners(const Cells& cells, Index cell, int side, std::vector<Index>& corners) {
  if (side == Side::whole)
    getOwnCorners(cells, cell, corners);
  else
    walkSides(cells, cell, corners, [side](int index) { return index < side; });
}

SideTable::SideTable(const Cells& cells, std::span<const Index> sites, int ofSides, int ofWholes) {
  // Each share of the cells has its own part of every bucket.
  const Index shares = cells.size() < 50000 ? 1 : std::min(threadCount(), 8);
  const Index grain = cells.size() / shares + 1;
  std::vector<Buffer<Index>> places(shares, Buffer<Index>(sizeOf(sites), 0));
  parallelFor(cells.size(), grain, [&](Index first, Index end) {
    Buffer<Index>& counts = places[first / grain];
    SideLister(cells, sites, ofSides, ofWholes).list(first, end, [&](Index bucket, const Side&) {
      ++counts[bucket];
    });
  });
  Index total = 0;
  for (Index bucket = 0; bucket < sizeOf(sites); ++bucket)
    for (Buffer<Index>& own : places)
      total += std::exchange(own[bucket], total);
  sides_.resize(total);
  parallelFor(cells.size(), grain, [&](Index first, Index end) {
    Buffer<Index>& next = places[first / grain];
    SideLister(cells, sites, ofSides, ofWholes).list(first, end, [&](Index bucket, Side side) {
      sides_[next[bucket]++] = side;
    });
  });
  const Buffer<Index>& ends = places.back();
  parallelFor(ends.size(), 1 << 13, [&](Index first, Index end) {
    for (Index bucket = first; bucket < end; ++bucket)
      std::sort(sides_.data() + (bucket > 0 ? ends[bucket - 1] : 0), sides_.data() + ends[bucket],
                [](const Side& a, const Side& b) {
                  return a.key != b.key ? a.key < b.key : a.packed < b.packed;
                });
  });
}

void SideTable::forEach(const std::function<void(Match)>& visit) const {
  for (const Side *first = sides_.begin(), *end = first; first != sides_.end(); first = end) {
    while (end != sides_.end() && end->key == first->key)
      ++end;
    visit({first, end});
  }
}

} // namespace meshbridge
