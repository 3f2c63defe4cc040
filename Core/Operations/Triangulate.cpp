#include "Core/Operations/Triangulate.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace meshbridge {
namespace {

using Triangles = std::vector<std::array<int, 3>>;
using Ring = std::vector<int>;

/// Twice the signed area of a triangle in the x-y plane.
double turn(Vec3 a, Vec3 b, Vec3 c) {
  return cross(b - a, c - a).z;
}

Vec3 normalOf(std::span<const Vec3> loop) {
  Vec3 normal;
  for (std::size_t i = 2; i < loop.size(); ++i)
    normal = normal + cross(loop[i - 1] - loop[0], loop[i] - loop[0]);
  return normal;
}

/// Drops the coordinate along which the normal points most, so that the normal becomes +z.
/// Unlike a rotation, this keeps collinear points exactly collinear.
Vec3 flatten(Vec3 p, Vec3 normal) {
  int axis = std::abs(normal.x) > std::abs(normal.y) ? 0 : 1;
  if (std::abs(normal.z) >= std::abs(normal[axis]))
    axis = 2;
  const double u = p[(axis + 1) % 3];
  return {normal[axis] < 0 ? -u : u, p[(axis + 2) % 3], 0};
}

bool inTriangle(Vec3 p, Vec3 a, Vec3 b, Vec3 c) {
  return turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
}

Triangles clipEars(const std::vector<Vec3>& points, const Ring& ring) {
  const int count = static_cast<int>(ring.size());
  Ring next(count);
  Ring previous(count);
  for (int i = 0; i < count; ++i) {
    next[i] = (i + 1) % count;
    previous[next[i]] = i;
  }
  const auto at = [&](int i) { return points[ring[i]]; };
  const auto isConvex = [&](int i) { return turn(at(previous[i]), at(i), at(next[i])) > 0; };
  // Only a corner that is not convex can lie inside an ear.
  Ring blockers;
  for (int i = 0; i < count; ++i)
    if (!isConvex(i))
      blockers.push_back(i);
  const auto isEar = [&](int i) {
    const Vec3 a = at(previous[i]);
    const Vec3 b = at(i);
    const Vec3 c = at(next[i]);
    return isConvex(i) && std::none_of(blockers.begin(), blockers.end(), [&](int other) {
             const Vec3 p = at(other);
             return next[other] >= 0 && p != a && p != b && p != c && inTriangle(p, a, b, c);
           });
  };

  Triangles triangles;
  // A loop that crosses itself may have no ear; after a full round without one, any corner will do.
  bool stuck = false;
  for (int left = count, i = 1, tried = 0; left >= 3;) {
    const int after = next[i];
    stuck = stuck || tried > left;
    if (left == 3 || stuck || isEar(i)) {
      triangles.push_back({ring[previous[i]], ring[i], ring[after]});
      next[previous[i]] = after;
      previous[after] = previous[i];
      next[i] = -1;
      --left;
      tried = 0;
    } else {
      ++tried;
    }
    i = after;
  }
  return triangles;
}

/// Whether the segment from a to b crosses an edge of the ring or runs through one of its corners.
bool isBlocked(const std::vector<Vec3>& points, const Ring& ring, Vec3 a, Vec3 b) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec3 p = points[ring[i]];
    const Vec3 q = points[ring[(i + 1) % ring.size()]];
    if (turn(a, b, p) == 0 && dot(p - a, p - b) < 0)
      return true;
    if (turn(a, b, p) * turn(a, b, q) < 0 && turn(p, q, a) * turn(p, q, b) < 0)
      return true;
  }
  return false;
}

/// Whether the direction to `target` leaves corner i of a ring into the polygon.
bool opensTowards(const std::vector<Vec3>& points, const Ring& ring, std::size_t i, Vec3 target) {
  const Vec3 before = points[ring[(i + ring.size() - 1) % ring.size()]];
  const Vec3 corner = points[ring[i]];
  const Vec3 after = points[ring[(i + 1) % ring.size()]];
  const bool first = turn(before, corner, target) > 0;
  const bool second = turn(corner, after, target) > 0;
  return turn(before, corner, after) > 0 ? first && second : first || second;
}

/// Joins a hole, which starts at its rightmost corner, to the nearest visible corner on its right.
/// Holes come from right to left, so the remaining ones cannot be in the way.
void bridge(const std::vector<Vec3>& points, Ring& outer, Ring hole) {
  const Vec3 from = points[hole.front()];
  std::size_t best = 0;
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < outer.size(); ++i) {
    const Vec3 to = points[outer[i]];
    if (to.x >= from.x && norm(to - from) < nearest && opensTowards(points, outer, i, from) &&
        !isBlocked(points, outer, from, to) && !isBlocked(points, hole, from, to)) {
      best = i;
      nearest = norm(to - from);
    }
  }
  hole.push_back(hole.front());
  hole.push_back(outer[best]);
  outer.insert(outer.begin() + static_cast<std::ptrdiff_t>(best) + 1, hole.begin(), hole.end());
}

} // namespace

Triangles triangulate(std::span<const Vec3> loop) {
  if (loop.size() == 3)
    return {{0, 1, 2}};
  return triangulate(std::vector<std::vector<Vec3>>{{loop.begin(), loop.end()}});
}

Triangles triangulate(const std::vector<std::vector<Vec3>>& loops) {
  if (loops.empty() || loops.front().size() < 3)
    return {};
  const Vec3 normal = normalOf(loops.front());
  std::vector<Vec3> points;
  std::vector<Ring> rings;
  for (const std::vector<Vec3>& loop : loops) {
    Ring ring(loop.size());
    std::iota(ring.begin(), ring.end(), static_cast<int>(points.size()));
    for (const Vec3& p : loop)
      points.push_back(std::isfinite(p.x + p.y + p.z) ? flatten(p, normal) : Vec3{});
    if (ring.size() < 3)
      continue;
    if (!rings.empty()) {
      if (dot(normalOf(loop), normal) > 0)
        std::reverse(ring.begin(), ring.end());
      const auto isLeftOf = [&](int a, int b) { return points[a].x < points[b].x; };
      std::rotate(ring.begin(), std::max_element(ring.begin(), ring.end(), isLeftOf), ring.end());
    }
    rings.push_back(std::move(ring));
  }
  std::sort(rings.begin() + 1, rings.end(),
            [&](const Ring& a, const Ring& b) { return points[a[0]].x > points[b[0]].x; });
  for (std::size_t hole = 1; hole < rings.size(); ++hole)
    bridge(points, rings.front(), rings[hole]);
  return clipEars(points, rings.front());
}

} // namespace meshbridge
