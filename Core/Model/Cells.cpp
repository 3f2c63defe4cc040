#include "Core/Model/Cells.h"

#include "Core/Base/Parallel.h"

#include <mutex>
#include <unordered_set>

namespace meshbridge {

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
    highest = std::max(highest, dimensionOf(types[cell]));
  return highest;
}

std::set<std::pair<CellType, int>> Cells::kinds() const {
  std::set<std::pair<CellType, int>> found;
  std::mutex mutex;
  parallelFor(size(), 1 << 18, [&](Index first, Index end) {
    std::set<std::pair<CellType, int>> own;
    std::pair last{CellType::Vertex, -1};
    for (Index cell = first; cell < end; ++cell)
      if (const std::pair kind{types[cell], nodeCount(cell)}; kind != last)
        own.insert(last = kind);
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
