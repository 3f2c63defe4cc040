#pragma once

#include "Core/Base/Export.h"
#include "Core/Compare/Steps.h"
#include "Core/Operations/Measure.h"

namespace meshbridge {

/// The figures of a set of cells.
struct Extent {
  /// The cells, or the points of a group of points.
  Index members = 0;
  /// By dimension: nothing, length, area and volume, taken over the corners of cells.
  std::array<double, 4> sizes{};
};
inline constexpr std::array sizeNames{"", "length", "area", "volume"};

struct Statistics {
  std::map<CellType, Index> cellsByType;
  Index invertedCells = 0;
  Bounds bounds;
  Extent whole;
  std::vector<Extent> groups;
};

MESHBRIDGE_EXPORT Statistics statisticsOf(const Mesh& mesh);

/// A table with the columns Aspect, Input, Reference, Difference and Section: the verdict, what the
/// comparison of one step found, and then the figures of both meshes.
MESHBRIDGE_EXPORT Fields summarize(const Mesh& input, const Mesh& reference,
                                   const Comparison& comparison, const Verdict& verdict);
/// The same with the comparison's own verdict.
MESHBRIDGE_EXPORT Fields summarize(const Mesh& input, const Mesh& reference,
                                   const Comparison& comparison);

} // namespace meshbridge
