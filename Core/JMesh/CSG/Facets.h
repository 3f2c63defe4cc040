#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Model/Vec3.h"

#include <set>
#include <vector>

namespace meshbridge::jmesh {

struct Facet {
  std::array<Index, 3> corners;
  Index source; ///< the cell that it is a part of
};

struct Surface {
  std::vector<Vec3> points;
  std::vector<Facet> facets;
};

/// Two points, the lower one first.
using Edge = std::pair<Index, Index>;

inline Edge edgeOf(Index a, Index b) {
  return std::minmax(a, b);
}

/// The sets of facets that are joined through edges other than `seams`.
std::vector<std::vector<Facet>> connectedParts(std::span<const Facet> facets,
                                               const std::set<Edge>& seams);

/// Makes points at one position one point, and removes the facets that collapse so.
void weld(Surface& surface);

/// Removes the facets with an edge that is no longer than rounding, and joins its ends.
void collapseNeedles(Surface& surface);

} // namespace meshbridge::jmesh
