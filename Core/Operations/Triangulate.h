#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Vec3.h"

#include <array>
#include <span>
#include <vector>

namespace meshbridge {

/// Cuts a flat polygon, convex or not, into n - 2 triangles of the same orientation, given as
/// positions in `loop`. A convex polygon becomes a fan around loop[0].
MESHBRIDGE_EXPORT std::vector<std::array<int, 3>> triangulate(std::span<const Vec3> loop);

/// The same for an outer loop with holes, which may run either way. Positions count through the
/// loops in order.
MESHBRIDGE_EXPORT std::vector<std::array<int, 3>>
triangulate(const std::vector<std::vector<Vec3>>& loops);

} // namespace meshbridge
