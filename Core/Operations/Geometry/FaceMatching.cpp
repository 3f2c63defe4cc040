// Each cell is listed under the points that are the lowest corner of one of its faces: two for a
// tetrahedron. The few faces at one point are then matched in a table that stays in the cache.
#include "Core/Operations/Geometry/FaceMatching.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Parallel.h"

#include <bit>

namespace meshbridge {
namespace {

struct KeyedFace {
  Hash key;
  CellFace face;
};

/// Pairs the faces of one key.
class FacePairing {
public:
  void pair(std::span<const KeyedFace> faces, FaceMatches& matches) {
    const int bits = static_cast<int>(std::bit_width(4 * faces.size()));
    slots_.clear();
    slots_.resize(Index{1} << bits, -1);
    isPaired_.clear();
    isPaired_.resize(sizeOf(faces), 0);
    for (std::int32_t i = 0; i < sizeOf(faces); ++i) {
      auto slot = static_cast<Index>(faces[i].key * 0x9E3779B97F4A7C15U >> (64 - bits));
      while (slots_[slot] >= 0 && faces[slots_[slot]].key != faces[i].key)
        slot = (slot + 1) & (slots_.size() - 1);
      if (const std::int32_t earlier = std::exchange(slots_[slot], i); earlier >= 0) {
        matches.pairs.push_back({faces[earlier].face, faces[i].face});
        isPaired_[earlier] = isPaired_[i] = 1;
      }
    }
    for (Index i = 0; i < sizeOf(faces); ++i)
      if (isPaired_[i] == 0)
        matches.single.push_back(faces[i].face);
  }

private:
  Buffer<std::int32_t> slots_;
  Buffer<std::uint8_t> isPaired_;
};

/// `T` holds the number of any point or cell.
template <class T>
class FaceMatcher {
public:
  FaceMatcher(const Cells& cells, const Buffer<T>& nodes, const FacesOfTypes& faces)
      : cells_(cells), nodes_(nodes), faces_(faces) {
    const auto& ofTetra = faces[static_cast<int>(CellType::Tetra)];
    for (int face = 0; face < sizeOf(ofTetra); ++face)
      opposite_.at(face) = 6 - ofTetra[face][0] - ofTetra[face][1] - ofTetra[face][2];
    hasTetras_ = !ofTetra.empty();
  }

  /// Each share of the cells has its own part of every point's list.
  void listCells(Index pointCount) {
    const Index shares = cells_.size() < 50000 ? 1 : std::min(threadCount(), 8);
    const Index grain = cells_.size() / shares + 1;
    std::vector<Buffer<T>> places(shares, Buffer<T>(pointCount, 0));
    parallelFor(cells_.size(), grain, [&](Index first, Index end) {
      T* counts = places[first / grain].data();
      for (Index cell = first; cell < end; ++cell)
        forLowestCorners(cell, [&](T point) { ++counts[point]; });
    });
    T total = 0;
    for (Index point = 0; point < pointCount; ++point)
      for (Buffer<T>& own : places)
        total += std::exchange(own[point], total);
    listed_.resize(total);
    parallelFor(cells_.size(), grain, [&](Index first, Index end) {
      T* next = places[first / grain].data();
      for (Index cell = first; cell < end; ++cell)
        forLowestCorners(cell, [&](T point) { listed_[next[point]++] = static_cast<T>(cell); });
    });
    ends_ = std::move(places.back());
  }

  FaceMatches matchAt(Index firstPoint, Index endPoint) const {
    constexpr Index ahead = 12;
    FaceMatches matches;
    FacePairing pairing;
    Buffer<KeyedFace> found;
    for (Index point = firstPoint; point < endPoint; ++point) {
      found.clear();
      for (Index i = point > 0 ? ends_[point - 1] : 0; i < ends_[point]; ++i) {
        if (i + 2 * ahead < listed_.size()) {
          cells_.offsets.visit(
              [&](const auto& starts) { __builtin_prefetch(&starts[listed_[i + 2 * ahead]]); });
          __builtin_prefetch(&cells_.types[listed_[i + ahead]]);
          __builtin_prefetch(nodesOf(listed_[i + ahead]));
        }
        addFacesAt(static_cast<T>(point), listed_[i], found);
      }
      pairing.pair(found, matches);
    }
    return matches;
  }

private:
  const T* nodesOf(Index cell) const { return nodes_.data() + cells_.offsets[cell]; }
  bool isTetra(Index cell) const { return hasTetras_ && cells_.types[cell] == CellType::Tetra; }
  const auto& facesOf(Index cell) const { return faces_[static_cast<int>(cells_.types[cell])]; }

  static T lowestOf(const T* nodes, const std::vector<int>& face) {
    T lowest = nodes[face[0]];
    for (const int corner : face)
      lowest = std::min(lowest, nodes[corner]);
    return lowest;
  }

  template <class Visit>
  void forLowestCorners(Index cell, const Visit& visit) const {
    const T* nodes = nodesOf(cell);
    if (isTetra(cell)) {
      const T low = std::min(nodes[0], nodes[1]);
      const T other = std::min(nodes[2], nodes[3]);
      const T second = std::min(
          {std::max(low, other), std::max(nodes[0], nodes[1]), std::max(nodes[2], nodes[3])});
      visit(std::min(low, other));
      if (second != std::min(low, other))
        visit(second);
      return;
    }
    std::array<T, 8> seen{};
    auto* end = seen.data();
    for (const std::vector<int>& face : facesOf(cell))
      if (const T lowest = lowestOf(nodes, face); std::find(seen.data(), end, lowest) == end)
        visit(*end++ = lowest);
  }

  /// A key is the sum of those of the corners.
  void addFacesAt(T point, Index cell, Buffer<KeyedFace>& found) const {
    const T* nodes = nodesOf(cell);
    if (isTetra(cell)) {
      const std::array keys{mix(0, nodes[0]), mix(0, nodes[1]), mix(0, nodes[2]), mix(0, nodes[3])};
      const std::array lowestWithout{
          std::min({nodes[1], nodes[2], nodes[3]}), std::min({nodes[0], nodes[2], nodes[3]}),
          std::min({nodes[0], nodes[1], nodes[3]}), std::min({nodes[0], nodes[1], nodes[2]})};
      const Hash all = keys[0] + keys[1] + keys[2] + keys[3];
      Index count = found.size();
      found.resize(count + 4);
      // Branches on which faces these are would be mispredicted.
      for (int face = 0; face < 4; ++face) {
        found[count] = {all - keys[opposite_[face]], {cell << 3 | face}};
        count += lowestWithout[opposite_[face]] == point ? 1 : 0;
      }
      found.resize(count);
      return;
    }
    Index packed = cell << 3;
    for (const std::vector<int>& face : facesOf(cell)) {
      if (lowestOf(nodes, face) == point) {
        Hash key = 0;
        for (const int corner : face)
          key += mix(0, nodes[corner]);
        found.push_back({key, {packed}});
      }
      ++packed;
    }
  }

  const Cells& cells_;
  const Buffer<T>& nodes_;
  const FacesOfTypes& faces_;
  bool hasTetras_ = false;
  std::array<int, 4> opposite_{}; ///< the corner that each face of a tetrahedron lacks
  Buffer<T> listed_;
  Buffer<T> ends_;
};

} // namespace

void matchFaces(const Cells& cells, Index pointCount, const FacesOfTypes& faces,
                const std::function<void(const FaceMatches&)>& visit) {
  if (cells.connectivity.size() > IndexArray::narrowLimit && !cells.connectivity.isWide()) {
    Cells wide = cells;
    wide.connectivity.widen();
    return matchFaces(wide, pointCount, faces, visit);
  }
  cells.connectivity.visit([&](const auto& nodes) {
    FaceMatcher matcher(cells, nodes, faces);
    matcher.listCells(pointCount);
    parallelFor(pointCount, 512,
                [&](Index first, Index end) { visit(matcher.matchAt(first, end)); });
  });
}

} // namespace meshbridge
