#include "Core/Operations/Geometry/Simplex.h"

namespace meshbridge {

Simplex::Weights Simplex::foot(Vec3 p) const {
  const auto& [origin, first, second, third] = corners;
  const Vec3 a = first - origin;
  const Vec3 b = second - origin;
  const Vec3 q = p - origin;
  Weights weights{};
  if (count == 2) {
    weights[1] = dot(q, a) / dot(a, a);
  } else if (count > 2) {
    const Vec3 normal = cross(a, b);
    const Vec3 c = count == 3 ? normal : third - origin;
    const double inverse = 1 / dot(normal, c);
    weights[1] = dot(cross(q, b), c) * inverse;
    weights[2] = dot(cross(a, q), c) * inverse;
    weights[3] = count == 3 ? 0 : dot(normal, q) * inverse;
  }
  weights[0] = 1 - weights[1] - weights[2] - weights[3];
  return weights;
}

Box Simplex::box() const {
  Box result;
  for (int i = 0; i < count; ++i)
    result.add(corners[i]);
  return result;
}

Vec3 Simplex::centre() const {
  const double share = 1.0 / count;
  return at({share, share, share, share});
}

double Simplex::size() const {
  if (count == 4)
    return std::abs(tetraVolume(corners[0], corners[1], corners[2], corners[3]));
  return count == 3 ? norm(normal()) / 2 : (count == 2 ? norm(corners[1] - corners[0]) : 1);
}

Vec3 Simplex::at(const Weights& weights) const {
  Vec3 offset;
  for (int i = 1; i < count; ++i)
    offset = offset + weights[i] * (corners[i] - corners[0]);
  return corners[0] + offset;
}

Simplex::Weights Simplex::nearest(Vec3 p) const {
  const Weights own = foot(p);
  const bool isDegenerate = !std::isfinite(own[0]);
  Weights best = isDegenerate ? Weights{1} : own;
  double least = HUGE_VAL;
  // From outside, the nearest point is on a side that p is beyond.
  for (int opposite = 0; opposite < count; ++opposite) {
    if (!isDegenerate && own[opposite] >= 0)
      continue;
    Simplex side{corners, count - 1};
    side.corners[opposite] = corners[count - 1];
    Weights weights = side.nearest(p);
    const Vec3 gap = side.at(weights) - p;
    if (dot(gap, gap) < least) {
      least = dot(gap, gap);
      std::swap(weights[opposite], weights[count - 1]);
      best = weights;
    }
  }
  return best;
}

std::optional<Passage> passageOf(Vec3 origin, Vec3 direction, const Simplex& triangle) {
  const Vec3 a = triangle.corners[1] - triangle.corners[0];
  const Vec3 b = triangle.corners[2] - triangle.corners[0];
  const Vec3 q = origin - triangle.corners[0];
  const Vec3 normal = cross(a, b);
  const double slope = dot(normal, direction);
  if (!(slope * slope > 1e-24 * dot(normal, normal) * dot(direction, direction)))
    return std::nullopt;
  const double u = dot(cross(q, b), direction) / slope;
  const double v = dot(cross(a, q), direction) / slope;
  return Passage{-dot(normal, q) / slope, std::min({u, v, 1 - u - v}), slope > 0};
}

} // namespace meshbridge
