#include "Core/JMesh/Read/RaggedCells.h"

#include "Core/JMesh/Limits.h"
#include "Core/Operations/Triangulate.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

void addLoop(CellType type, std::span<const Index> loop, Cells& cells) {
  if (loop.size() == 1)
    type = CellType::Vertex;
  else if (loop.size() == 2 && type == CellType::Polygon)
    type = CellType::Line;
  cells.add(type, loop);
}

/// `starts` tells where each loop but the first starts among the corners.
void addHoledPolygon(std::span<const Index> corners, std::span<const Index> starts,
                     const Mesh& mesh, Cells& cells) {
  std::vector<std::vector<Vec3>> loops;
  for (std::size_t i = 0; i <= starts.size(); ++i) {
    const Index first = i == 0 ? 0 : starts[i - 1];
    const auto loop =
        corners.subspan(first, (i < starts.size() ? starts[i] : sizeOf(corners)) - first);
    std::vector<Vec3>& positions = loops.emplace_back();
    for (const Index point : loop)
      positions.push_back(mesh.point(point));
    if (loop.size() < 3 || loops.front().size() < 3)
      addLoop(CellType::Polygon, loop, cells);
  }
  for (const auto& [a, b, c] : triangulate(loops))
    cells.add(CellType::Triangle, {corners[a], corners[b], corners[c]});
}

} // namespace

Cells makeRaggedCells(Document& document, const Block& block, const Indices& indices,
                      const Mesh& mesh, Buffer<Index>& entries) {
  const Item& item = *block.item;
  Cells cells;
  std::vector<Index> corners;
  std::vector<Index> starts;
  for (Index row = 0, i = 0; row < indices.rowEnds.size(); ++row) {
    corners.clear();
    starts.clear();
    for (bool endsLoop = false; i < indices.rowEnds[row]; ++i) {
      const double index = indices.values.number(i);
      if (!std::isnan(index) && endsLoop && !corners.empty())
        starts.push_back(sizeOf(corners));
      endsLoop = std::isnan(index);
      if (!endsLoop)
        corners.push_back(static_cast<Index>(index) + indices.shift);
    }
    if (corners.empty())
      document.fail(*item.data, fmt::format("row {} of {} has no vertex", row + 1, item.title()));

    if (block.type == CellType::Line) {
      for (std::size_t end = 1; end < corners.size(); ++end)
        cells.add(CellType::Line, {corners[end - 1], corners[end]});
      continue;
    }
    if (starts.empty()) {
      addLoop(item.keyword->type, corners, cells);
    } else if (sizeOf(corners) <= limits::triangulatedCorners) {
      addHoledPolygon(corners, starts, mesh, cells);
      document.advance(0);
    } else {
      document.fail(*item.data,
                    fmt::format("row {} of {} has holes and more than the limit of {} corners",
                                row + 1, item.title(), limits::triangulatedCorners));
    }
    entries.resize(cells.size(), row);
  }
  return cells;
}

} // namespace meshbridge::jmesh
