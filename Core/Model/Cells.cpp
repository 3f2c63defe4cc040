#include "Core/Model/Cells.h"

#include "Core/Base/Parallel.h"

#include <cstring>
#include <mutex>
#include <numeric>
#include <unordered_set>

namespace meshbridge {
namespace {

/// Appends the values from `skipped` on, with `shift` added.
void appendShifted(IndexArray& target, const IndexArray& source, Index skipped, Index shift) {
  source.visit([&](const auto& from) {
    if (!from.empty() && std::ranges::max(from) + shift > IndexArray::narrowLimit)
      target.widen();
    target.visit([&]<class T>(Buffer<T>& to) {
      const Index start = to.size() - skipped;
      to.resize(start + from.size());
      for (Index i = skipped; i < from.size(); ++i)
        to[start + i] = static_cast<T>(from[i] + shift);
    });
  });
}

} // namespace

void Cells::getNodes(Index cell, std::vector<Index>& nodes) const {
  const Index first = offsets[cell];
  nodes.resize(offsets[cell + 1] - first);
  for (Index i = 0; i < sizeOf(nodes); ++i)
    nodes[i] = connectivity[first + i];
}

Faces Cells::faces(Index cell) const {
  Faces result;
  if (types[cell] == CellType::Polyhedron) {
    const Index* at = &faceStream[faceStarts[cell]];
    result.resize(*at++);
    for (std::vector<Index>& face : result) {
      face.assign(at + 1, at + 1 + *at);
      at += *at + 1;
    }
    return result;
  }
  for (const std::vector<int>& side : sidesOf(types[cell])) {
    std::vector<Index>& face = result.emplace_back();
    for (const int corner : side)
      face.push_back(node(cell, corner));
  }
  return result;
}

int Cells::dimension() const {
  int highest = -1;
  for (Index cell = 0; cell < size() && highest < 3; ++cell)
    if (cell == 0 || types[cell] != types[cell - 1])
      highest = std::max(highest, dimensionOf(types[cell]));
  return highest;
}

bool Cells::has(CellType type) const {
  return size() > 0 && std::memchr(types.data(), static_cast<int>(type), size()) != nullptr;
}

std::set<std::pair<CellType, int>> Cells::kinds() const {
  std::set<std::pair<CellType, int>> found;
  std::mutex mutex;
  parallelFor(size(), 1 << 18, [&](Index first, Index end) {
    std::set<std::pair<CellType, int>> own;
    offsets.visit([&](const auto& ends) {
      constexpr Index stretch = 1024;
      for (Index start = first; start < end; start += stretch) {
        const Index stop = std::min(start + stretch, end);
        const auto nodes = ends[start + 1] - ends[start];
        int unlike = 0; // without a branch, this loop is vectorised
        for (Index cell = start; cell < stop; ++cell)
          unlike |= static_cast<int>(ends[cell + 1] - ends[cell] != nodes) |
                    static_cast<int>(types[cell] != types[start]);
        for (Index cell = start; cell < (unlike != 0 ? stop : start + 1); ++cell)
          own.emplace(types[cell], nodeCount(cell));
      }
    });
    const std::lock_guard lock(mutex);
    found.merge(own);
  });
  return found;
}

void Cells::add(CellType type, std::span<const Index> nodes) {
  types.push_back(type);
  for (const Index point : nodes)
    connectivity.push_back(point);
  offsets.push_back(connectivity.size());
}

void Cells::addPolyhedron(const Faces& faces) {
  faceStarts.resize(size(), -1);
  faceStarts.push_back(faceStream.size());
  faceStream.push_back(sizeOf(faces));
  std::vector<Index> nodes;
  std::unordered_set<Index> seen;
  for (const std::vector<Index>& face : faces) {
    faceStream.push_back(sizeOf(face));
    faceStream.append(face);
    for (const Index point : face)
      if (seen.insert(point).second)
        nodes.push_back(point);
  }
  add(CellType::Polyhedron, nodes);
}

void Cells::addFrom(const Cells& other, Index cell, Index pointOffset) {
  if (other.types[cell] == CellType::Polyhedron) {
    Faces moved = other.faces(cell);
    for (std::vector<Index>& face : moved)
      for (Index& point : face)
        point += pointOffset;
    addPolyhedron(moved);
    return;
  }
  types.push_back(other.types[cell]);
  for (Index i = other.offsets[cell], end = other.offsets[cell + 1]; i < end; ++i)
    connectivity.push_back(other.connectivity[i] + pointOffset);
  offsets.push_back(connectivity.size());
}

void Cells::append(const Cells& other, Index pointOffset) {
  if (!other.faceStream.empty()) {
    for (Index cell = 0; cell < other.size(); ++cell)
      addFrom(other, cell, pointOffset);
    return;
  }
  types.append(other.types);
  appendShifted(offsets, other.offsets, 1, connectivity.size());
  appendShifted(connectivity, other.connectivity, 0, pointOffset);
}

Cells Cells::gather(std::span<const Index> ids) const {
  Cells result;
  constexpr Index grain = 1 << 16;
  Buffer<Index> starts(sizeOf(ids) / grain + 2, 0);
  parallelFor(sizeOf(ids), grain, [&](Index first, Index end) {
    Index nodes = 0;
    for (Index i = first; i < end; ++i)
      nodes += nodeCount(ids[i]);
    starts[first / grain + 1] = nodes;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  result.allocate(sizeOf(ids), starts.back(), connectivity.isWide() ? INT64_MAX : 0);
  parallelFor(sizeOf(ids), grain, [&](Index first, Index end) {
    connectivity.visit([&](const auto& from) {
      result.connectivity.visit([&]<class T>(Buffer<T>& to) {
        for (Index i = first, at = starts[first / grain]; i < end; ++i) {
          for (Index j = offsets[ids[i]], last = offsets[ids[i] + 1]; j < last; ++j)
            to[at++] = static_cast<T>(from[j]);
          result.offsets.set(i + 1, at);
          result.types[i] = types[ids[i]];
        }
      });
    });
  });
  for (Index i = 0; !faceStream.empty() && i < sizeOf(ids); ++i) {
    if (result.types[i] != CellType::Polyhedron)
      continue;
    const Index* first = &faceStream[faceStarts[ids[i]]];
    const Index* end = first + 1;
    for (Index faces = *first; faces > 0; --faces)
      end += *end + 1;
    result.faceStarts.resize(i, -1);
    result.faceStarts.push_back(result.faceStream.size());
    result.faceStream.append({first, end});
  }
  return result;
}

void Cells::allocate(Index cellCount, Index connectivitySize, Index pointCount) {
  const Index largest = std::max(connectivitySize, pointCount);
  types = Buffer<CellType>(cellCount);
  offsets = IndexArray(cellCount + 1, largest);
  offsets.set(0, 0);
  connectivity = IndexArray(connectivitySize, largest);
}

void Cells::setRun(Index first, Index count, CellType type, int nodes, Index start) {
  std::fill_n(types.data() + first, count, type);
  offsets.visit([&]<class T>(Buffer<T>& values) {
    T* ends = values.data() + first + 1;
    for (Index i = 0; i < count; ++i)
      ends[i] = static_cast<T>(start + (i + 1) * nodes);
  });
}

void Cells::flip(Index cell) {
  if (types[cell] == CellType::Polyhedron) {
    Index* at = &faceStream[faceStarts[cell]];
    for (Index faces = *at++; faces > 0; --faces) {
      std::reverse(at + 1, at + 1 + *at);
      at += *at + 1;
    }
    return;
  }
  // A mirror is its own inverse, so it is a set of swaps.
  const Permutation order = mirrorOrder(types[cell], nodeCount(cell));
  const Index first = offsets[cell];
  connectivity.visit([&](auto& nodes) {
    for (int i = 0; i < sizeOf(order); ++i)
      if (i < order[i])
        std::swap(nodes[first + i], nodes[first + order[i]]);
  });
}

} // namespace meshbridge
