#include "Core/JMesh/CSG/Facets.h"

#include "Core/Operations/Geometry/DisjointSets.h"

#include "Core/Operations/PointWelder.h"

namespace meshbridge::jmesh {

std::vector<std::vector<Facet>> connectedParts(std::span<const Facet> facets,
                                               const std::set<Edge>& seams) {
  std::vector<std::pair<Edge, Index>> uses;
  for (Index facet = 0; facet < sizeOf(facets); ++facet)
    for (int i = 0; i < 3; ++i)
      uses.emplace_back(edgeOf(facets[facet].corners.at(i), facets[facet].corners.at((i + 1) % 3)),
                        facet);
  std::sort(uses.begin(), uses.end());
  Buffer<Index> root = identity(sizeOf(facets));
  const auto find = [&](Index facet) {
    while (root[facet] != facet)
      facet = root[facet] = root[root[facet]];
    return facet;
  };
  for (std::size_t i = 1; i < uses.size(); ++i)
    if (uses[i].first == uses[i - 1].first && !seams.contains(uses[i].first))
      root[find(uses[i].second)] = find(uses[i - 1].second);

  std::vector<std::vector<Facet>> parts;
  Buffer<Index> partOfRoot(sizeOf(facets), -1);
  for (Index facet = 0; facet < sizeOf(facets); ++facet) {
    Index& part = partOfRoot[find(facet)];
    if (part < 0) {
      part = sizeOf(parts);
      parts.emplace_back();
    }
    parts[part].push_back(facets[facet]);
  }
  return parts;
}

void weld(Surface& surface) {
  PointWelder welder;
  std::vector<Vec3> points;
  for (Facet& facet : surface.facets)
    for (Index& corner : facet.corners) {
      const Vec3 p = surface.points[corner];
      welder.add(std::array{p.x, p.y, p.z}, &corner);
      if (corner == sizeOf(points))
        points.push_back(p);
    }
  surface.points = std::move(points);
  std::erase_if(surface.facets, [](const Facet& facet) {
    const auto [a, b, c] = facet.corners;
    return a == b || b == c || c == a;
  });
}

void collapseNeedles(Surface& surface) {
  DisjointSets joined(sizeOf(surface.points));
  for (const Facet& facet : surface.facets)
    for (int i = 0; i < 3; ++i) {
      const auto at = [&](int corner) { return surface.points[facet.corners[corner % 3]]; };
      if (norm(at(i + 1) - at(i)) <= 2e-15 * std::max(norm(at(i)), norm(at(i + 2))))
        joined.join(facet.corners[i], facet.corners[(i + 1) % 3]);
    }
  for (Facet& facet : surface.facets)
    for (Index& corner : facet.corners)
      corner = joined.rootOf(corner);
  std::erase_if(surface.facets, [](const Facet& facet) {
    const auto [a, b, c] = facet.corners;
    return a == b || b == c || c == a;
  });
}

} // namespace meshbridge::jmesh
