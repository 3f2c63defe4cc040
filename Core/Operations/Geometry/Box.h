#pragma once

#include "Core/Model/Vec3.h"

#include <algorithm>

namespace meshbridge {

inline bool isFinite(Vec3 p) {
  return std::isfinite(dot(p, p));
}

/// A box along the axes, which starts empty.
struct Box {
  Vec3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vec3 high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vec3 p) { add(Box{p, p}); }
  void add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y),
           std::min(low.z, other.low.z)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y),
            std::max(high.z, other.high.z)};
  }
  Box grown(double margin) const {
    return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}};
  }

  bool isEmpty() const { return !(low.x <= high.x); }
  Vec3 centre() const { return 0.5 * (low + high); }
  double diagonal() const { return isEmpty() ? 0 : norm(high - low); }
  /// What rounding errors are in proportion to.
  double scale() const { return isEmpty() ? 0 : std::max({diagonal(), norm(low), norm(high)}); }

  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y && low.z <= other.high.z && other.low.z <= high.z;
  }
  double squaredDistance(Vec3 p) const {
    const Vec3 gap{std::max({low.x - p.x, 0.0, p.x - high.x}),
                   std::max({low.y - p.y, 0.0, p.y - high.y}),
                   std::max({low.z - p.z, 0.0, p.z - high.z})};
    return dot(gap, gap);
  }
};

} // namespace meshbridge
