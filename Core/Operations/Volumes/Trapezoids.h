#pragma once

#include "Core/Base/Buffer.h"

#include <array>
#include <vector>

namespace meshbridge {

struct Point2 {
  double x;
  double y;
  bool operator==(const Point2&) const = default;
};

/// Fills what closed outlines enclose an odd number of times, with anticlockwise triangles. The
/// segments come in any order and direction, and may touch.
std::vector<std::array<Point2, 3>> fillOutlines(std::vector<std::array<Point2, 2>> segments);

} // namespace meshbridge
