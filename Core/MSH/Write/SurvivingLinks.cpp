#include "Core/MSH/Write/SurvivingLinks.h"

#include "Core/MSH/ModelArrays.h"
#include "Core/Operations/Measure.h"

namespace meshbridge::msh {
namespace {

using Transform = std::array<double, 16>;
using Pair = std::pair<Index, Index>;

Vec3 transformed(const Transform& m, Vec3 p) {
  const auto row = [&](int i) { return dot({m[i], m[i + 1], m[i + 2]}, p) + m[i + 3]; };
  return {row(0), row(4), row(8)};
}

Transform translation(Vec3 by) {
  return {1, 0, 0, by.x, 0, 1, 0, by.y, 0, 0, 1, by.z, 0, 0, 0, 1};
}

/// The points of each pair whose tags both belong to exactly one point.
std::vector<Pair> findPairs(const PeriodicLink& link, const TagMap& points,
                            const Buffer<std::uint8_t>& isAmbiguous) {
  std::vector<Pair> pairs;
  for (std::size_t i = 0; i < link.nodes.size(); i += 2) {
    const Pair pair{points.find(link.nodes[i]), points.find(link.nodes[i + 1])};
    if (pair.first >= 0 && pair.second >= 0 && isAmbiguous[pair.first] == 0 &&
        isAmbiguous[pair.second] == 0)
      pairs.push_back(pair);
  }
  return pairs;
}

Bounds boundsOfWhole(const Mesh& mesh, const Team& team) {
  const Bounds own = boundsOf(mesh);
  Mesh corners;
  for (const Vec3 corner : team.gather(Buffer<Vec3>{own.low, own.high}))
    corners.addPoint(corner);
  return boundsOf(corners);
}

/// The points of all ranks that the links name. Their tags, which ranks keep, are the `pointIds`.
Mesh gatherLinkedPoints(const Mesh& mesh, const Array& tags, const std::vector<PeriodicLink>& links,
                        const Spread& spread) {
  Buffer<Index> named;
  for (const PeriodicLink& link : links)
    named.append(link.nodes);
  const TagMap wanted(named);
  Mesh own;
  for (Index point = spread.own.first; point < std::min(spread.own.end, tags.size()); ++point)
    if (wanted.find(tags.integer(point)) >= 0) {
      own.addPoint(mesh.point(point));
      own.pointIds.push_back(tags.integer(point));
    }
  return {.points = spread.team.gather(own.points.take<double>()),
          .pointIds = spread.team.gather(std::move(own.pointIds))};
}

std::vector<PeriodicLink> fitLinks(std::vector<PeriodicLink> links, const Mesh& mesh,
                                   const Array& tags, const Buffer<Index>& newTags,
                                   const Bounds& bounds, Losses& losses) {
  const TagMap points(tags.as<Index>());
  Buffer<std::uint8_t> isAmbiguous(tags.size(), 0);
  for (Index point = 0; point < tags.size(); ++point)
    if (const Index first = points.find(tags.integer(point)); first != point)
      isAmbiguous[first] = 1;
  const double tolerance = 1e-6 * norm(bounds.high - bounds.low);

  std::vector<PeriodicLink> kept;
  for (PeriodicLink& link : links) {
    std::vector<Pair> pairs = findPairs(link, points, isAmbiguous);
    const auto misfit = [&](const Pair& pair) {
      return norm(transformed(*link.transform, mesh.point(pair.second)) - mesh.point(pair.first)) >
             tolerance;
    };
    // A cut interpolates tags, and so may give a new point the tag of one that is gone.
    if (link.transform && points.repeats() > 0)
      std::erase_if(pairs, misfit);
    if (link.transform && std::any_of(pairs.begin(), pairs.end(), misfit)) {
      link.transform = translation(mesh.point(pairs[0].first) - mesh.point(pairs[0].second));
      if (std::any_of(pairs.begin(), pairs.end(), misfit)) {
        link.transform.reset();
        losses.add("periodic links saved without their transform, which no longer fits");
      }
    }
    losses.add("periodic pairs dropped with their nodes", sizeOf(link.nodes) / 2 - sizeOf(pairs));
    if (pairs.empty() && !link.nodes.empty())
      continue;
    link.nodes.clear();
    for (const auto& [point, master] : pairs)
      link.nodes.insert(link.nodes.end(), {newTags[point], newTags[master]});
    kept.push_back(std::move(link));
  }
  return kept;
}

} // namespace

std::vector<PeriodicLink> survivingLinks(const Mesh& mesh, const Array* oldTags,
                                         const Buffer<Index>& newTags, const Spread& spread,
                                         Losses& losses) {
  std::vector<PeriodicLink> links = unpackPeriodicLinks(mesh);
  if (links.empty())
    return links;
  const Array tags =
      oldTags != nullptr ? oldTags->converted(ScalarType::Int64) : Array(ScalarType::Int64, 0);
  const Bounds bounds = boundsOfWhole(mesh, spread.team);
  if (spread.team.isAlone())
    return fitLinks(std::move(links), mesh, tags, newTags, bounds, losses);
  const Mesh linked = gatherLinkedPoints(mesh, tags, links, spread);
  return fitLinks(std::move(links), linked, linked.pointIds, linked.pointIds, bounds, losses);
}

} // namespace meshbridge::msh
