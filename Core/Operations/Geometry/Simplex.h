#pragma once

#include "Core/Operations/Geometry/Box.h"

#include <optional>

namespace meshbridge {

/// A point, a segment, a triangle or a tetrahedron.
struct Simplex {
  std::array<Vec3, 4> corners;
  int count = 0;

  Box box() const;
  Vec3 centre() const;
  /// Its length, area or volume; 1 for a point.
  double size() const;
  /// Of a triangle, as long as twice its area.
  Vec3 normal() const { return cross(corners[1] - corners[0], corners[2] - corners[0]); }

  using Weights = std::array<double, 4>;
  Vec3 at(const Weights& weights) const;
  /// The weights of the corners for the foot of p in its line or plane. NaN if it is degenerate.
  Weights foot(Vec3 p) const;
  /// The same for its point that is nearest to p.
  Weights nearest(Vec3 p) const;
  double distance(Vec3 p) const { return norm(at(nearest(p)) - p); }
};

/// Where a line passes the plane of a triangle.
struct Passage {
  double along;  ///< in lengths of the direction
  double margin; ///< the least weight of a corner there, which is negative beside the triangle
  bool leaves;   ///< whether it goes the way of the normal
};

/// Absent if the line runs along the plane.
std::optional<Passage> passageOf(Vec3 origin, Vec3 direction, const Simplex& triangle);

} // namespace meshbridge
