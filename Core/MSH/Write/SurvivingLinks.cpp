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

} // namespace

std::vector<PeriodicLink> survivingLinks(const Mesh& mesh, const Array* oldTags,
                                         const Buffer<Index>& newTags, Losses& losses) {
  std::vector<PeriodicLink> links = unpackPeriodicLinks(mesh);
  if (links.empty())
    return links;
  const Array tags =
      oldTags != nullptr ? oldTags->converted(ScalarType::Int64) : Array(ScalarType::Int64, 0);
  const TagMap points(tags.as<Index>());
  Buffer<std::uint8_t> isAmbiguous(tags.size(), 0);
  for (Index point = 0; point < tags.size(); ++point)
    if (const Index first = points.find(tags.integer(point)); first != point)
      isAmbiguous[first] = 1;
  const Bounds bounds = boundsOf(mesh);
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

} // namespace meshbridge::msh
