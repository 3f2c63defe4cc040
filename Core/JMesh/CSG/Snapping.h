#pragma once

#include "Core/JMesh/CSG/Facets.h"

namespace meshbridge::jmesh {

/// Three points that span a plane.
using PlanePoints = std::array<Vec3, 3>;

/// Solids whose faces are meant to be coplanar, but are so only up to rounding unless they lie
/// along the axes. Exact arithmetic would find a thin sheet between such faces.
struct SnappedSolids {
  /// With points that differ by rounding alone made equal.
  std::vector<Surface> solids;
  /// For each solid and each of its points: up to three independent planes to project it onto.
  std::vector<std::vector<std::vector<PlanePoints>>> planes;
};

SnappedSolids snap(std::vector<Surface> solids);

} // namespace meshbridge::jmesh
