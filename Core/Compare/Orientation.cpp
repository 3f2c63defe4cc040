#include "Core/Compare/Orientation.h"

#include <map>

namespace meshbridge::compare {
namespace {

using enum CellType;
using Mirror = Vec3 (*)(Vec3);

/// Reflections that together give all symmetries of the unit cell.
std::vector<Mirror> mirrorsOf(CellType shape) {
  const Mirror acrossX = [](Vec3 p) { return Vec3{1 - p.x, p.y, p.z}; };
  const Mirror acrossZ = [](Vec3 p) { return Vec3{p.x, p.y, 1 - p.z}; };
  const Mirror swapXY = [](Vec3 p) { return Vec3{p.y, p.x, p.z}; };
  const Mirror swapYZ = [](Vec3 p) { return Vec3{p.x, p.z, p.y}; };
  const Mirror inTriangle = [](Vec3 p) { return Vec3{1 - p.x - p.y, p.y, p.z}; };
  const Mirror inTetra = [](Vec3 p) { return Vec3{1 - p.x - p.y - p.z, p.y, p.z}; };
  switch (shape) {
  case Line:
    return {acrossX};
  case Triangle:
    return {swapXY, inTriangle};
  case Tetra:
    return {swapXY, swapYZ, inTetra};
  case Wedge:
    return {swapXY, inTriangle, acrossZ};
  case Hexahedron:
    return {swapXY, swapYZ, acrossX};
  default:
    return {swapXY, acrossX};
  }
}

/// Each order of the nodes that makes the same shape, and whether it is mirrored.
using Symmetries = std::map<Permutation, bool>;

Symmetries deriveSymmetries(CellType type, int nodes) {
  const std::vector<Vec3> places = referenceNodes(type, nodes);
  Symmetries all;
  std::vector<std::pair<std::vector<Vec3>, bool>> open{{places, false}};
  while (!open.empty()) {
    const auto [current, mirrored] = std::move(open.back());
    open.pop_back();
    if (!all.emplace(matchNodes(current, places), mirrored).second)
      continue;
    for (const Mirror mirror : mirrorsOf(infoOf(type).linear)) {
      open.emplace_back(current, !mirrored);
      for (Vec3& p : open.back().first)
        p = mirror(p);
    }
  }
  return all;
}

/// The same from whichever site the loop starts.
template <class SiteAt>
Hash loopHash(Index size, bool mirrored, const SiteAt& siteAt) {
  Hash sum = 0;
  for (Index i = 0; i < size; ++i) {
    const Index before = siteAt((i + size - 1) % size);
    const Index after = siteAt((i + 1) % size);
    sum += mix(mix(mix(0, mirrored ? after : before), siteAt(i)), mirrored ? before : after);
  }
  return mix(sum, size);
}

} // namespace

Hash orientationHash(const Cells& cells, Index cell, const Buffer<Index>& sites, bool mirrored) {
  const CellInfo& info = infoOf(cells.types[cell]);
  const int nodes = cells.nodeCount(cell);
  const auto siteOf = [&](Index node) { return sites[cells.node(cell, static_cast<int>(node))]; };
  Hash hash = 0;
  if (nodes > cornerCount(info.type, nodes)) {
    thread_local std::map<std::pair<CellType, int>, Symmetries> cache;
    Symmetries& symmetries = cache[{info.type, nodes}];
    if (symmetries.empty())
      symmetries = deriveSymmetries(info.type, nodes);
    for (const auto& [order, isMirrored] : symmetries) {
      Hash sequence = 0;
      for (std::size_t i = 0; isMirrored == mirrored && i < order.size(); ++i)
        sequence = mix(sequence, siteOf(order[i]));
      hash += sequence;
    }
  } else if (info.dimension < 2) {
    for (int i = 0; i < nodes; ++i)
      hash = mix(hash, siteOf(mirrored ? nodes - 1 - i : i));
  } else if (info.dimension == 2) {
    hash = loopHash(nodes, mirrored, siteOf);
  } else if (info.type == Polyhedron) {
    for (const std::vector<Index>& face : cells.faces(cell))
      hash += loopHash(sizeOf(face), mirrored, [&](Index i) { return sites[face[i]]; });
  } else {
    for (const std::vector<int>& side : sidesOf(info.type))
      hash += loopHash(sizeOf(side), mirrored, [&](Index i) { return siteOf(side[i]); });
  }
  return hash;
}

} // namespace meshbridge::compare
