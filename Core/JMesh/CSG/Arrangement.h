#pragma once

#include "Core/JMesh/CSG/Snapping.h"

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace meshbridge::jmesh {

/// Where a region of one solid's surface lies with respect to a solid.
struct Contact {
  Index solid;
  bool isBehind;  ///< that solid fills the space behind the region
  bool isInFront; ///< it fills the space that the region faces
};

/// A connected part of a solid's outward-facing surface that no other surface crosses.
struct Region {
  Index solid;
  std::vector<Facet> facets;
  std::vector<Contact> contacts; ///< with each other solid that it lies in or on
};

/// The surfaces of several solids, cut along each other. Only the points are rounded.
struct Arrangement {
  std::vector<Vec3> points;
  std::vector<Region> regions;
};

/// Why CSG cannot be evaluated.
struct Unevaluable : std::runtime_error {
  Unevaluable(const std::string& why, Index culprit) : runtime_error(why), solid(culprit) {}

  Index solid; ///< the subject of what(), or -1 if that is a whole sentence
};

/// Cuts closed surfaces, whose facets may face either way, in exact arithmetic. `charge` is told of
/// each pair of solids (1, 0) and new cuts (0, n), and may throw to stop the work.
Arrangement arrange(const SnappedSolids& solids,
                    const std::function<void(Index pairs, Index facets)>& charge);

} // namespace meshbridge::jmesh
