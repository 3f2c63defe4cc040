#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::compare {

/// A site is a position that any number of points of both meshes may share. It stands in for a
/// point's number, which tells nothing.
struct Sites {
  Buffer<Index> ofInput;
  Buffer<Index> ofReference;
  Index count = 0;
  /// From each input point to its site; NaN if no point of the reference is there.
  Buffer<double> distances;
};

/// An input point takes the site of the nearest reference point within the tolerance. Failing
/// that, it is taken to have moved from a nearby site that has no input point, if there is one.
MESHBRIDGE_EXPORT Sites findSites(const Mesh& input, const Mesh& reference, double tolerance);

} // namespace meshbridge::compare
