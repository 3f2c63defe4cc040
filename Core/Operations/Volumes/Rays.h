#pragma once

#include "Core/Operations/Geometry/BoxTree.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

/// Finds the triangles between a point and the outside. Several threads may ask at once.
class Rays {
public:
  struct Hit {
    Index triangle;
    bool leaves; ///< whether the ray goes the way of its normal
  };

  explicit Rays(const Shells& shells);

  const BoxTree& tree() const { return tree_; }
  /// Distances below this may be rounding error.
  double noise() const { return noise_; }

  /// Of a ray that runs roughly along `towards`, and clear of all edges if it can. Triangles that
  /// the origin lies on do not count.
  std::vector<Hit> cast(Vec3 origin, Vec3 towards) const;

private:
  /// Returns false if the ray grazes an edge.
  bool castAlong(Vec3 origin, Vec3 direction, std::vector<Hit>& hits) const;

  const Shells& shells_;
  double noise_;
  BoxTree tree_;
};

} // namespace meshbridge
