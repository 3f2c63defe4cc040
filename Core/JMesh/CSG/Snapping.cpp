#include "Core/JMesh/CSG/Snapping.h"

#include <map>

namespace meshbridge::jmesh {
namespace {

using Position = std::array<double, 3>;

/// A direction along which no regular arrangement lines up, to sort by.
constexpr Vec3 skew{0.4142135623730951, 0.7320508075688772, 0.2360679774997897};
/// How many near entries are tried, so that a crowd of them cannot take quadratic time.
constexpr int mostTries = 64;

Position positionOf(Vec3 p) {
  return {p.x, p.y, p.z};
}

/// The first value within `reach` of `key` that `fits`, or null.
template <class Value, class Fits>
Value* findNear(std::multimap<double, Value>& known, double key, double reach, const Fits& fits) {
  auto entry = known.lower_bound(key - reach);
  for (int i = 0; i < mostTries && entry != known.end() && entry->first <= key + reach;
       ++i, ++entry)
    if (fits(entry->second))
      return &entry->second;
  return nullptr;
}

void joinNearPoints(std::vector<Surface>& solids, double tolerance) {
  struct Site {
    Vec3 position;
    const Surface* lastUser;
  };
  std::multimap<double, Site> sites;
  for (Surface& solid : solids)
    for (Vec3& point : solid.points) {
      Site* site = findNear(sites, dot(point, skew), tolerance, [&](const Site& other) {
        return other.lastUser != &solid && norm(other.position - point) <= tolerance;
      });
      if (site == nullptr) {
        sites.emplace(dot(point, skew), Site{point, &solid});
      } else {
        point = site->position;
        site->lastUser = &solid;
      }
    }
}

struct Flat {
  PlanePoints corners;
  Vec3 normal;
  double area;
  const Surface* solid;
};

/// The facets, the largest first, as those fix a plane best.
std::vector<Flat> listFlats(const std::vector<Surface>& solids) {
  std::vector<Flat> flats;
  for (const Surface& solid : solids)
    for (const Facet& facet : solid.facets) {
      const auto [a, b, c] = facet.corners;
      const PlanePoints p{solid.points[a], solid.points[b], solid.points[c]};
      const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
      if (const double area = norm(normal); std::isnormal(area))
        flats.push_back({p, (1 / area) * normal, area, &solid});
    }
  std::stable_sort(flats.begin(), flats.end(),
                   [](const Flat& a, const Flat& b) { return a.area > b.area; });
  return flats;
}

using Cluster = std::vector<const Flat*>;

/// Whether several solids have facets in it, other than ones that they all have alike.
bool needsSnapping(const Cluster& cluster) {
  std::set<const Surface*> solids;
  for (const Flat* flat : cluster)
    solids.insert(flat->solid);
  if (solids.size() == 1)
    return false;
  std::set<std::set<Position>> distinct;
  for (const Flat* flat : cluster) {
    const auto& [a, b, c] = flat->corners;
    distinct.insert({positionOf(a), positionOf(b), positionOf(c)});
  }
  return distinct.size() * solids.size() > cluster.size();
}

bool isIndependent(Vec3 normal, const Cluster& others) {
  if (others.empty() || others.size() > 2)
    return others.empty();
  const Vec3 across = cross(normal, others[0]->normal);
  return others.size() == 1 ? norm(across) > 1e-2 : std::abs(dot(across, others[1]->normal)) > 1e-3;
}

} // namespace

SnappedSolids snap(std::vector<Surface> solids) {
  double scale = 0;
  for (const Surface& solid : solids)
    for (const Vec3& p : solid.points)
      scale = std::max({scale, std::abs(p.x), std::abs(p.y), std::abs(p.z)});
  const double tolerance = 1e-12 * scale;
  joinNearPoints(solids, tolerance);

  const std::vector<Flat> flats = listFlats(solids);
  std::multimap<double, Cluster> clusters;
  for (const Flat& flat : flats) {
    const double key =
        std::abs(dot(flat.normal, skew)) + std::abs(dot(flat.normal, flat.corners[0])) / scale;
    Cluster* cluster = findNear(clusters, key, 1e-8, [&](const Cluster& other) {
      return std::all_of(flat.corners.begin(), flat.corners.end(), [&](Vec3 corner) {
        return std::abs(dot(corner - other[0]->corners[0], other[0]->normal)) <= tolerance;
      });
    });
    if (cluster != nullptr)
      cluster->push_back(&flat);
    else
      clusters.emplace(key, Cluster{&flat});
  }

  // By position, so that points which solids share stay shared.
  std::map<Position, Cluster> planesAt;
  for (const auto& [key, cluster] : clusters)
    if (needsSnapping(cluster))
      for (const Flat* flat : cluster)
        for (const Vec3& corner : flat->corners)
          if (Cluster& planes = planesAt[positionOf(corner)];
              isIndependent(cluster[0]->normal, planes))
            planes.push_back(cluster[0]);

  SnappedSolids result;
  for (const Surface& solid : solids) {
    auto& planes = result.planes.emplace_back(solid.points.size());
    for (std::size_t point = 0; point < solid.points.size(); ++point)
      if (const auto at = planesAt.find(positionOf(solid.points[point])); at != planesAt.end())
        for (const Flat* flat : at->second)
          planes[point].push_back(flat->corners);
  }
  result.solids = std::move(solids);
  return result;
}

} // namespace meshbridge::jmesh
