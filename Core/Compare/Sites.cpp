#include "Core/Compare/Sites.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Geometry/Box.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"

#include <nanoflann.hpp>

namespace meshbridge::compare {
namespace {

/// A k-d tree of some of a mesh's points.
class PointTree {
public:
  PointTree(const Mesh& mesh, Buffer<Index> points)
      : cloud_{mesh, std::move(points)}, tree_(3, cloud_, {16}) {}

  /// Calls found(point, squared distance) for points closer than the squared radius, which it
  /// returns anew. With `slack`, points up to that factor closer than the radius may be missed.
  template <class Found>
  void search(Vec3 p, double squaredRadius, const Found& found, float slack = 0) const {
    Results<Found> results{cloud_, found, std::nextafter(squaredRadius, HUGE_VAL)};
    const std::array at{p.x, p.y, p.z};
    if (!cloud_.points.empty())
      tree_.findNeighbors(results, at.data(), SearchOptions(slack));
  }

  /// The nearest point within the radius, or -1.
  Index nearest(Vec3 p, double radius, float slack = 0) const {
    Index best = -1;
    search(
        p, radius * radius,
        [&](Index point, double squared) {
          best = point;
          return squared;
        },
        slack);
    return best;
  }

private:
  struct Cloud {
    const Mesh& mesh;
    Buffer<Index> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t i, std::size_t axis) const {
      return mesh.point(points[static_cast<Index>(i)])[static_cast<int>(axis)];
    }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
      return false;
    }
  };

  template <class Found>
  struct Results {
    const Cloud& cloud;
    const Found& found;
    double squaredRadius;

    using DistanceType = double;
    void sort() const {}
    bool full() const { return true; }
    double worstDist() const { return squaredRadius; }
    bool addPoint(double squared, std::size_t i) {
      if (squared < squaredRadius)
        squaredRadius = found(cloud.points[static_cast<Index>(i)], squared);
      return true;
    }
  };

#if NANOFLANN_VERSION >= 0x150
  using SearchOptions = nanoflann::SearchParameters;
#else
  struct SearchOptions : nanoflann::SearchParams {
    explicit SearchOptions(float slack) { eps = slack; }
  };
#endif

  Cloud cloud_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3,
                                      std::size_t>
      tree_;
};

/// Those of the points that may have another within the radius, in their order.
Buffer<Index> crowdedPoints(const Mesh& mesh, const Buffer<Index>& points, double radius) {
  // Along a direction that no mesh is aligned with, close points are close in the order too.
  constexpr Vec3 direction{0.4236067977, 0.5477225575, 0.7213475204};
  std::vector<std::pair<double, Index>> sorted(points.size());
  double largest = 0;
  for (Index i = 0; i < points.size(); ++i) {
    const Vec3 p = 0.25 * mesh.point(points[i]);
    sorted[i] = {dot(p, direction), points[i]};
    largest = std::max({largest, std::abs(p.x), std::abs(p.y), std::abs(p.z)});
  }
  std::ranges::sort(sorted, {}, &std::pair<double, Index>::first);
  const auto isNearNext = [&](Index i) {
    return i >= 0 && i + 1 < sizeOf(sorted) &&
           sorted[i + 1].first - sorted[i].first <= 0.26 * radius + 1e-15 * largest;
  };
  Buffer<Index> crowded;
  for (Index i = 0; i < sizeOf(sorted); ++i)
    if (isNearNext(i - 1) || isNearNext(i))
      crowded.push_back(sorted[i].second);
  std::sort(crowded.begin(), crowded.end());
  return crowded;
}

/// For each point of the reference and then of the input, the first of all at its very position.
Buffer<Index> firstEqualOfBoth(const Mesh& input, const Mesh& reference) {
  Mesh both{reference.points};
  both.points.append(input.points);
  return firstEqualPoints(both);
}

/// Gives points that differ by mere rounding one site: either may be the nearest to a copy.
void joinCloseSites(const Mesh& reference, const Buffer<Index>& distinct, double radius,
                    Buffer<Index>& sites) {
  const Buffer<Index> crowded = crowdedPoints(reference, distinct, radius);
  const PointTree tree(reference, crowded);
  const double limit = std::nextafter(radius * radius, HUGE_VAL);
  for (const Index leader : crowded)
    if (sites[leader] == leader)
      tree.search(reference.point(leader), limit, [&](Index point, double) {
        if (point > leader && sites[point] == point)
          sites[point] = leader;
        return limit;
      });
  for (Index& site : sites)
    site = sites[site];
}

/// Each vacant site goes to the nearest of the stray input points that are nearest to it.
void pairMovedPoints(const Mesh& input, const Mesh& reference, const Buffer<Index>& distinct,
                     const Buffer<Index>& strays, Sites& sites) {
  std::vector<bool> isTaken(sites.count);
  for (const Index site : sites.ofInput)
    isTaken[site] = true;
  Buffer<Index> vacant;
  for (const Index point : distinct)
    if (sites.ofReference[point] == point && !isTaken[point])
      vacant.push_back(point);
  const PointTree tree(reference, std::move(vacant));
  Buffer<Index> wanted(strays.size());
  // An exact search from afar can visit every point.
  parallelFor(strays.size(), 4096, [&](Index first, Index end) {
    for (Index i = first; i < end; ++i)
      wanted[i] = tree.nearest(input.point(strays[i]), HUGE_VAL, 1);
  });
  Buffer<Index> claimants(reference.pointCount(), -1);
  const auto distance = [&](Index point, Index site) {
    return norm(input.point(point) - reference.point(site));
  };
  for (Index i = 0; i < strays.size(); ++i)
    if (const Index site = wanted[i];
        site >= 0 &&
        (claimants[site] < 0 || distance(strays[i], site) < distance(claimants[site], site)))
      claimants[site] = strays[i];
  for (Index site = 0; site < claimants.size(); ++site)
    if (const Index point = claimants[site]; point >= 0) {
      sites.ofInput[point] = site;
      sites.distances[point] = distance(point, site);
    }
}

} // namespace

Sites findSites(const Mesh& input, const Mesh& reference, double tolerance) {
  const Index own = reference.pointCount();
  const Index nowhere = own + input.pointCount();
  const Buffer<Index> firstOfBoth = firstEqualOfBoth(input, reference);
  const std::span<const Index> twins = std::span(firstOfBoth).subspan(own);
  Sites sites{Buffer<Index>(input.pointCount(), nowhere),
              Buffer<Index>(std::span(firstOfBoth).first(own)), nowhere + 1,
              Buffer<double>(input.pointCount(), 0)};
  Buffer<Index> distinct;
  for (Index point = 0; point < own; ++point)
    if (sites.ofReference[point] == point && isFinite(reference.point(point)))
      distinct.push_back(point);
  const Bounds box = boundsOf(reference);
  joinCloseSites(reference, distinct, std::min(tolerance, 1e-6 * norm(box.high - box.low)),
                 sites.ofReference);
  for (Index point = 0; point < own; ++point)
    if (!isFinite(reference.point(point)))
      sites.ofReference[point] = nowhere;

  // Only points without an exact twin are searched for.
  const bool needsTree = std::ranges::any_of(twins, [&](Index twin) { return twin >= own; });
  const PointTree tree(reference, needsTree ? distinct : Buffer<Index>());
  Buffer<Index> firstEqual(input.pointCount());
  parallelFor(input.pointCount(), 4096, [&](Index first, Index end) {
    for (Index point = first; point < end; ++point) {
      firstEqual[point] = twins[point] < own ? point : twins[point] - own;
      if (const Vec3 p = input.point(point); firstEqual[point] == point && isFinite(p)) {
        const Index match = twins[point] < own ? twins[point] : tree.nearest(p, tolerance);
        sites.ofInput[point] = match >= 0 ? sites.ofReference[match] : own + point;
        sites.distances[point] = match >= 0 ? norm(p - reference.point(match)) : NAN;
      }
    }
  });
  Buffer<Index> strays;
  for (Index point = 0; point < input.pointCount(); ++point)
    if (std::isnan(sites.distances[point]))
      strays.push_back(point);
  if (!strays.empty())
    pairMovedPoints(input, reference, distinct, strays, sites);
  sites.ofInput = gather(sites.ofInput, firstEqual);
  sites.distances = gather(sites.distances, firstEqual);
  return sites;
}

} // namespace meshbridge::compare
