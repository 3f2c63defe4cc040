// Each cell is listed under the points that are the lowest corner of one of its faces: two for a
// tetrahedron. The few faces at one point are then matched in a table that stays in the cache.
#include "Core/Operations/Geometry/FaceMatching.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Parallel.h"

#include <bit>
#include <mutex>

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

  /// Leaves out the points at which the faces cancel in pairs, as they do inside a solid.
  void skipInnerPoints(Index pointCount) {
    const Index grain = shareSize();
    std::vector<Buffer<Hash>> balances(shareCount(), Buffer<Hash>(pointCount, 0));
    parallelFor(cells_.size(), grain, [&](Index first, Index end) {
      Hash* balance = balances[first / grain].data();
      for (Index cell = first; cell < end; ++cell)
        forFaces(cell, [&](int, T lowest, Hash key) { balance[lowest] ^= mix(0, key); });
    });
    isWanted_.resize(pointCount);
    for (Index point = 0; point < pointCount; ++point) {
      Hash balance = 0;
      for (const Buffer<Hash>& own : balances)
        balance ^= own[point];
      isWanted_[point] = balance != 0 ? 1 : 0;
    }
  }

  /// Each share of the cells has its own part of every point's list.
  void listCells(Index pointCount) {
    const Index grain = shareSize();
    std::vector<Buffer<T>> places(shareCount(), Buffer<T>(pointCount, 0));
    parallelFor(cells_.size(), grain, [&](Index first, Index end) {
      T* counts = places[first / grain].data();
      for (Index cell = first; cell < end; ++cell)
        forWantedCorners(cell, [&](T point) { ++counts[point]; });
    });
    T total = 0;
    for (Index point = 0; point < pointCount; ++point)
      for (Buffer<T>& own : places)
        total += std::exchange(own[point], total);
    listed_.resize(total);
    parallelFor(cells_.size(), grain, [&](Index first, Index end) {
      T* next = places[first / grain].data();
      for (Index cell = first; cell < end; ++cell)
        forWantedCorners(cell, [&](T point) { listed_[next[point]++] = static_cast<T>(cell); });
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
      if (!found.empty())
        pairing.pair(found, matches);
    }
    return matches;
  }

private:
  Index shareCount() const { return cells_.size() < 50000 ? 1 : std::min(threadCount(), 8); }
  Index shareSize() const { return cells_.size() / shareCount() + 1; }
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

  template <class Visit>
  void forWantedCorners(Index cell, const Visit& visit) const {
    forLowestCorners(cell, [&](T point) {
      if (isWanted_.empty() || isWanted_[point] != 0)
        visit(point);
    });
  }

  /// Calls visit(face, its lowest corner, its key). A key is the sum of those of the corners.
  template <class Visit>
  void forFaces(Index cell, const Visit& visit) const {
    const T* nodes = nodesOf(cell);
    if (isTetra(cell)) {
      const std::array keys{mix(0, nodes[0]), mix(0, nodes[1]), mix(0, nodes[2]), mix(0, nodes[3])};
      const std::array lowestWithout{
          std::min({nodes[1], nodes[2], nodes[3]}), std::min({nodes[0], nodes[2], nodes[3]}),
          std::min({nodes[0], nodes[1], nodes[3]}), std::min({nodes[0], nodes[1], nodes[2]})};
      const Hash all = keys[0] + keys[1] + keys[2] + keys[3];
      for (int face = 0; face < 4; ++face)
        visit(face, lowestWithout[opposite_[face]], all - keys[opposite_[face]]);
      return;
    }
    int face = 0;
    for (const std::vector<int>& corners : facesOf(cell)) {
      Hash key = 0;
      for (const int corner : corners)
        key += mix(0, nodes[corner]);
      visit(face++, lowestOf(nodes, corners), key);
    }
  }

  void addFacesAt(T point, Index cell, Buffer<KeyedFace>& found) const {
    Index count = found.size();
    found.resize(count + 8);
    // Branches on which faces these are would be mispredicted.
    forFaces(cell, [&](int face, T lowest, Hash key) {
      found[count] = {key, {cell << 3 | face}};
      count += lowest == point ? 1 : 0;
    });
    found.resize(count);
  }

  const Cells& cells_;
  const Buffer<T>& nodes_;
  const FacesOfTypes& faces_;
  bool hasTetras_ = false;
  std::array<int, 4> opposite_{}; ///< the corner that each face of a tetrahedron lacks
  Buffer<std::uint8_t> isWanted_; ///< empty if all points are
  Buffer<T> listed_;
  Buffer<T> ends_;
};

void matchFacesOf(const Cells& cells, Index pointCount, const FacesOfTypes& faces, bool needsPairs,
                  const std::function<void(const FaceMatches&)>& visit) {
  if (cells.connectivity.size() > IndexArray::narrowLimit && !cells.connectivity.isWide()) {
    Cells wide = cells;
    wide.connectivity.widen();
    return matchFacesOf(wide, pointCount, faces, needsPairs, visit);
  }
  cells.connectivity.visit([&](const auto& nodes) {
    FaceMatcher matcher(cells, nodes, faces);
    if (!needsPairs)
      matcher.skipInnerPoints(pointCount);
    matcher.listCells(pointCount);
    parallelFor(pointCount, 512,
                [&](Index first, Index end) { visit(matcher.matchAt(first, end)); });
  });
}

} // namespace

void matchFaces(const Cells& cells, Index pointCount, const FacesOfTypes& faces,
                const std::function<void(const FaceMatches&)>& visit) {
  matchFacesOf(cells, pointCount, faces, true, visit);
}

Buffer<CellFace> singleFaces(const Cells& cells, Index pointCount, const FacesOfTypes& faces) {
  Buffer<CellFace> found;
  std::mutex mutex;
  matchFacesOf(cells, pointCount, faces, false, [&](const FaceMatches& matches) {
    const std::lock_guard lock(mutex);
    found.append(matches.single);
  });
  std::sort(found.begin(), found.end());
  return found;
}

} // namespace meshbridge
