#pragma once

#include "Core/Operations/Geometry/Facets.h"

namespace meshbridge::compare {

/// The cells of one dimension that a group has, or the whole mesh.
struct Region {
  double measure = 0;
  /// Places among the facets of Regions: of its boundary and, unless it is solid, of its cells.
  Buffer<Index> rim;
  Buffer<Index> body;
};

struct Regions {
  /// The whole mesh is the region of no group, of its highest dimension.
  static constexpr GroupIndex whole = -1;

  Regions(const Mesh& mesh, bool withGroups);

  int dimension = -1;
  Buffer<Facet> facets;
  /// By group and dimension.
  std::map<std::pair<GroupIndex, int>, Region> all;
  /// The facets of cells of a lower dimension that are in no group.
  Buffer<Index> loose;
};

} // namespace meshbridge::compare
