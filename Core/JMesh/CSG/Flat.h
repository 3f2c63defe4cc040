#pragma once

#include "Core/JMesh/CSG/Facets.h"

#include <map>
#include <optional>

namespace meshbridge::jmesh {

/// CSG of shapes in one plane is that of prisms over them, seen from below.
class FlatShapes {
public:
  /// Nothing unless all the surfaces have a rim, and lie in one plane.
  static std::optional<FlatShapes> find(const std::vector<Surface>& shapes);

  /// The closed surface of the prism, in coordinates that have the plane at z = 0.
  Surface raise(const Surface& shape);
  /// The base of a result, back in the plane and facing as the first shape does.
  Surface flatten(Surface result) const;

private:
  Vec3 restore(Vec3 base) const;

  Vec3 origin_;
  Vec3 normal_;
  int axis_ = 2; ///< the one that is nearest to the normal
  double height_ = 0;
  /// The shapes' own points, which come back exactly.
  std::map<std::pair<double, double>, Vec3> originals_;
};

} // namespace meshbridge::jmesh
