#include "Core/Operations/Seams.h"

#include "Core/Model/Names.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Whether points of one id lie at one place, as they do if the parts come from one model.
bool sharesNumbering(const Mesh& mesh) {
  if (mesh.pointIds.empty())
    return false;
  const Buffer<Index> order = orderByIds(mesh.pointIds);
  return std::adjacent_find(order.begin(), order.end(), [&](Index a, Index b) {
           return mesh.pointIds[a] == mesh.pointIds[b] &&
                  !isSamePlace(mesh.point(a), mesh.point(b));
         }) == order.end();
}

/// Finds, for each point, the first one of an earlier part that is the same node.
class SeamFinder {
public:
  SeamFinder(const Mesh& mesh, std::vector<Index> partEnds, double precision)
      : mesh_(mesh), partEnds_(std::move(partEnds)), firstEqual_(identity(mesh.pointCount())) {
    const auto [low, high] = boundsOf(mesh);
    tolerance_ = precision * std::max({norm(high - low), norm(low), norm(high)});
  }

  Buffer<Index> find(Losses& losses) {
    const Buffer<Projection> sorted = sortedProjections();
    std::vector<bool> isTaken(sorted.size());
    std::vector<Index> cluster;
    for (Index i = 0; i < sorted.size(); ++i) {
      if (isTaken[i])
        continue;
      cluster.assign(1, sorted[i].point);
      for (Index j = i + 1; j < sorted.size() && sorted[j].at - sorted[i].at <= tolerance_; ++j)
        if (!isTaken[j] &&
            norm(mesh_.point(sorted[j].point) - mesh_.point(cluster[0])) <= tolerance_) {
          isTaken[j] = true;
          cluster.push_back(sorted[j].point);
        }
      if (cluster.size() > 1 && !join(cluster))
        joinExactOnes(cluster, losses);
    }
    return std::move(firstEqual_);
  }

private:
  struct Projection {
    double at;
    Index point;
  };

  /// Along a direction that no mesh is aligned with, close points are close in the order too.
  Buffer<Projection> sortedProjections() const {
    constexpr Vec3 direction{0.4236067977, 0.5477225575, 0.7213475204};
    Buffer<Projection> sorted;
    for (Index point = 0; point < mesh_.pointCount(); ++point)
      if (const double at = dot(mesh_.point(point), direction); std::isfinite(at))
        sorted.push_back({at, point});
    std::sort(sorted.begin(), sorted.end(),
              [](const Projection& a, const Projection& b) { return a.at < b.at; });
    return sorted;
  }

  Index partOf(Index point) const {
    return std::upper_bound(partEnds_.begin(), partEnds_.end(), point) - partEnds_.begin();
  }

  /// Sorts the points, and joins them unless two are of one part.
  bool join(std::vector<Index>& points) {
    std::sort(points.begin(), points.end());
    if (std::adjacent_find(points.begin(), points.end(), [&](Index a, Index b) {
          return partOf(a) == partOf(b);
        }) != points.end())
      return false;
    for (const Index point : points)
      firstEqual_[point] = points.front();
    return true;
  }

  void joinExactOnes(const std::vector<Index>& cluster, Losses& losses) {
    std::map<std::array<double, 3>, std::vector<Index>> byPosition;
    for (const Index point : cluster) {
      const Vec3 position = mesh_.point(point);
      byPosition[{position.x, position.y, position.z}].push_back(point);
    }
    for (auto& [position, points] : byPosition)
      if (!join(points) && partOf(points.front()) != partOf(points.back()))
        losses.add(
            "places where blocks touch left unjoined, as one block has several points there");
  }

  const Mesh& mesh_;
  std::vector<Index> partEnds_;
  double tolerance_ = 0;
  Buffer<Index> firstEqual_;
};

/// Gives the point that stays a value that only the other has. Returns whether two values clash.
bool mergeValues(Field& field, Index kept, Index joined) {
  const Index width = field.components;
  if (field.values.isText()) {
    const auto first = field.values.strings().begin();
    return !std::equal(first + kept * width, first + (kept + 1) * width, first + joined * width);
  }
  return field.values.visit([&]<class T>(std::span<T> values) {
    bool clashes = false;
    for (Index i = 0; i < width; ++i) {
      T& own = values[kept * width + i];
      const T other = values[joined * width + i];
      if (std::isnan(own))
        own = other;
      clashes = clashes || (own != other && !std::isnan(other));
    }
    return clashes;
  });
}

void mergeGroups(Membership& membership, Index kept, Index joined) {
  const std::span<const GroupIndex> own = membership.groupsOf(kept);
  std::vector<GroupIndex> groups(own.begin(), own.end());
  for (const GroupIndex group : membership.groupsOf(joined))
    if (std::find(groups.begin(), groups.end(), group) == groups.end())
      groups.push_back(group);
  membership.codes[kept] = membership.encode(groups);
}

void mergeWhatPointsCarry(Mesh& mesh, const Buffer<Index>& firstEqual, Losses& losses) {
  for (Index point = 0; point < firstEqual.size(); ++point) {
    if (firstEqual[point] == point)
      continue;
    for (Field& field : mesh.pointFields)
      if (field.name != names::ghosts && mergeValues(field, firstEqual[point], point))
        losses.addNamed("point arrays given the first block's value where blocks touch and differ",
                        field.name);
    if (!mesh.pointGroups.codes.empty())
      mergeGroups(mesh.pointGroups, firstEqual[point], point);
  }
}

} // namespace

Buffer<Index> orderByIds(const Buffer<Index>& ids) {
  Buffer<Index> order = identity(ids.size());
  // The ids of pieces and blocks come in a few rising runs, which are merged in pairs.
  std::vector<Index> ends;
  for (Index i = 1; i <= ids.size(); ++i)
    if (i == ids.size() || ids[i] < ids[i - 1])
      ends.push_back(i);
  for (Index width = 1; width < sizeOf(ends); width *= 2)
    for (Index run = 0; run + width < sizeOf(ends); run += 2 * width)
      std::inplace_merge(order.data() + (run > 0 ? ends[run - 1] : 0),
                         order.data() + ends[run + width - 1],
                         order.data() + ends[std::min(run + 2 * width, sizeOf(ends)) - 1],
                         [&](Index a, Index b) { return ids[a] < ids[b]; });
  return order;
}

Buffer<Index> firstEqualAcrossPieces(const Mesh& mesh, const std::vector<Index>& pieceEnds) {
  Buffer<Index> firstEqual = firstEqualPoints(mesh);
  Buffer<std::int32_t> mergedFrom(mesh.pointCount(), -1);
  Index start = 0;
  for (std::int32_t piece = 0; piece < sizeOf(pieceEnds); start = pieceEnds[piece++])
    for (Index point = start; point < pieceEnds[piece]; ++point)
      if (firstEqual[point] >= start ||
          std::exchange(mergedFrom[firstEqual[point]], piece) == piece)
        firstEqual[point] = point;
  return firstEqual;
}

void joinSameNodes(Mesh& mesh, Losses& losses) {
  // A filter may give all its new points one id, so few earlier points are looked at.
  constexpr Index mostCompared = 64;
  Buffer<Index> firstEqual = identity(mesh.pointCount());
  Buffer<Index> oldOfNew;
  Buffer<Index> newOfOld(mesh.pointCount());
  Index firstOfId = 0;
  for (const Index point : orderByIds(mesh.pointIds)) {
    if (!oldOfNew.empty() && mesh.pointIds[oldOfNew.back()] != mesh.pointIds[point])
      firstOfId = oldOfNew.size();
    const Index* same = std::find_if(
        oldOfNew.begin() + std::max(firstOfId, oldOfNew.size() - mostCompared), oldOfNew.end(),
        [&](Index kept) { return isSamePlace(mesh.point(kept), mesh.point(point)); });
    newOfOld[point] = same - oldOfNew.begin();
    if (same != oldOfNew.end())
      firstEqual[point] = *same;
    else
      oldOfNew.push_back(point);
  }
  mergeWhatPointsCarry(mesh, firstEqual, losses);
  renumberPoints(mesh, oldOfNew, newOfOld);
}

Mesh joinAtSeams(std::vector<Mesh> parts, Losses& losses) {
  if (parts.size() < 2)
    return concatenate(std::move(parts), losses);
  std::vector<Index> partEnds;
  double precision = 1e-14;
  for (const Mesh& part : parts) {
    partEnds.push_back((partEnds.empty() ? 0 : partEnds.back()) + part.pointCount());
    if (part.isSingle() && part.pointCount() > 0)
      precision = 2e-7;
  }
  Mesh mesh = concatenate(std::move(parts), losses);
  if (sharesNumbering(mesh)) {
    joinSameNodes(mesh, losses);
    return mesh;
  }
  const Buffer<Index> firstEqual = SeamFinder(mesh, std::move(partEnds), precision).find(losses);
  mergeWhatPointsCarry(mesh, firstEqual, losses);
  mergePoints(mesh, firstEqual);
  return mesh;
}

} // namespace meshbridge
