// The node orders of the cell table, as positions in the unit cell. Permutations follow from them.

#include "Core/Model/CellTable.h"
#include "Core/Model/NodeLattice.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace meshbridge {
namespace {

using enum CellType;
using Nodes = std::vector<Vec3>;
using Edges = std::vector<std::array<int, 2>>;

Nodes cornersOf(CellType linear) {
  switch (linear) {
  case Vertex:
    return {{0, 0, 0}};
  case Line:
    return {{0, 0, 0}, {1, 0, 0}};
  case Triangle:
    return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
  case Quad:
    return {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
  case Tetra:
    return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  case Hexahedron:
    return {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
  case Wedge:
    return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}};
  case Pyramid:
    return {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0.5, 0.5, 1}};
  default:
    return {};
  }
}

Edges edgesOf(CellType linear) {
  switch (linear) {
  case Line:
    return {{0, 1}};
  case Triangle:
    return {{0, 1}, {1, 2}, {2, 0}};
  case Quad:
    return {{0, 1}, {1, 2}, {3, 2}, {0, 3}};
  case Tetra:
    return {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
  case Hexahedron:
    return {{0, 1}, {1, 2}, {3, 2}, {0, 3}, {4, 5}, {5, 6},
            {7, 6}, {4, 7}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};
  case Wedge:
    return {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};
  case Pyramid:
    return {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}};
  default:
    return {};
  }
}

/// Appends, row by row, the inner nodes of the triangle or parallelogram at `origin` that reaches
/// to `u` and `v`.
void appendRows(Vec3 origin, Vec3 u, Vec3 v, int order, bool triangle, Nodes& nodes) {
  for (int j = 1; j < order; ++j)
    for (int i = 1; i < (triangle ? order - j : order); ++i)
      nodes.push_back(origin + (1.0 / order) * (i * (u - origin) + j * (v - origin)));
}

Nodes completeNodes(CellType linear, int order) {
  const Nodes c = cornersOf(linear);
  Nodes nodes;
  if (linear == Triangle) {
    appendRingNodes(c, order, nodes);
    return nodes;
  }
  if (linear == Tetra) {
    appendSolidNodes(c, order, {edgesOf(Tetra), {{0, 1, 3}, {2, 3, 1}, {0, 3, 2}, {0, 2, 1}}},
                     nodes);
    return nodes;
  }
  appendShellNodes(c, order, {edgesOf(linear), {}}, nodes);
  const auto face = [&](int origin, int u, int v, bool triangle = false) {
    appendRows(c[origin], c[u], c[v], order, triangle, nodes);
  };
  if (linear == Quad) {
    face(0, 1, 3);
  } else if (linear == Hexahedron) {
    face(0, 3, 4);
    face(1, 2, 5);
    face(0, 1, 4);
    face(3, 2, 7);
    face(0, 1, 3);
    face(4, 5, 7);
  } else if (linear == Wedge) {
    face(0, 1, 2, true);
    face(3, 4, 5, true);
    face(0, 1, 3);
    face(1, 2, 4);
    face(2, 0, 5);
  }
  for (int k = 1; k < order && (linear == Hexahedron || linear == Wedge); ++k) {
    const double z = static_cast<double>(k) / order;
    appendRows({0, 0, z}, {1, 0, z}, {0, 1, z}, order, linear == Wedge, nodes);
  }
  return nodes;
}

Permutation deriveMirrorOrder(CellType type, int nodes) {
  const Nodes original = referenceNodes(type, nodes);
  if (original.empty()) {
    Permutation order(nodes);
    std::iota(order.begin(), order.end(), 0);
    std::reverse(order.begin() + (type == Polygon && nodes > 0 ? 1 : 0), order.end());
    return order;
  }
  Nodes mirrored = original;
  for (Vec3& p : mirrored)
    p = dimensionOf(type) == 1 ? Vec3{1 - p.x, 0, 0} : Vec3{p.y, p.x, p.z};
  return matchNodes(mirrored, original);
}

} // namespace

Nodes referenceNodes(CellType type, int nodes) {
  const CellType linear = infoOf(type).linear;
  if (type == linear)
    return cornersOf(type);
  if (isLagrange(type))
    return completeNodes(linear, completeOrder(type, nodes));
  Nodes result = completeNodes(linear, 2);
  if (type == Triangle7)
    result.push_back({1.0 / 3, 1.0 / 3, 0});
  if (type == Pyramid19) {
    for (const std::vector<int>& face : sidesOf(Pyramid)) {
      Vec3 sum;
      for (const int corner : face)
        sum = sum + result[corner];
      result.push_back((1.0 / static_cast<double>(face.size())) * sum);
    }
    result.push_back({0.5, 0.5, 0.25});
  }
  result.resize(infoOf(type).nodes);
  return result;
}

Permutation matchNodes(std::span<const Vec3> wanted, std::span<const Vec3> available) {
  const auto key = [](Vec3 p) {
    // The odd scale keeps lattice positions away from the edges of the rounding.
    const auto round = [](double v) { return std::lround(v * 1000003.137); };
    return std::array{round(p.x), round(p.y), round(p.z)};
  };
  std::map<std::array<long, 3>, int> places;
  for (std::size_t i = 0; i < available.size(); ++i)
    places.emplace(key(available[i]), static_cast<int>(i));
  Permutation order;
  for (const Vec3& p : wanted) {
    const auto found = places.find(key(p));
    if (found == places.end())
      return {};
    order.push_back(found->second);
  }
  return order;
}

Permutation inverse(std::span<const int> permutation) {
  Permutation result(permutation.size());
  for (std::size_t i = 0; i < permutation.size(); ++i)
    result[permutation[i]] = static_cast<int>(i);
  return result;
}

Permutation mirrorOrder(CellType type, int nodes) {
  thread_local std::map<std::pair<CellType, int>, Permutation> cache;
  Permutation& order = cache[{type, nodes}];
  if (order.empty())
    order = deriveMirrorOrder(type, nodes);
  return order;
}

} // namespace meshbridge
