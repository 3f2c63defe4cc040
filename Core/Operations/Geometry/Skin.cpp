#include "Core/Operations/Geometry/Skin.h"

#include "Core/Model/Runs.h"
#include "Core/Operations/Geometry/FaceMatching.h"
#include "Core/Operations/MapPoints.h"

namespace meshbridge {

namespace {

void keepPointsOfSkin(Skin& skin, Index pointCount) {
  Buffer<Index> places(pointCount, 0);
  for (const Cells& cells : skin.cells)
    cells.connectivity.visit([&](const auto& nodes) {
      for (const Index point : nodes)
        places[point] = 1;
    });
  for (Index point = 0; point < pointCount; ++point)
    if (std::exchange(places[point], skin.points.size()) != 0)
      skin.points.push_back(point);
  for (Cells& cells : skin.cells)
    mapPoints(cells, [&](Index point) { return places[point]; });
}

} // namespace

Skin skinOf(const Cells& cells, Index pointCount) {
  FacesOfTypes faces;
  for (const CellInfo& info : cellTable())
    if (info.dimension == 3)
      faces.at(static_cast<int>(info.type)) = sidesOf(info.type);
  const Buffer<CellFace> shown =
      cells.dimension() == 3 ? singleFaces(cells, pointCount, faces) : Buffer<CellFace>();

  Skin skin;
  std::array<Buffer<Index>, 3> parents;
  const CellFace* next = shown.begin();
  std::vector<Index> corners;
  Runs(cells.size()).by(cells.types).forEach([&](Index first, Index end) {
    const int dimension = dimensionOf(cells.types[first]);
    for (Index cell = first; dimension < 3 && cell < end; ++cell) {
      skin.cells[dimension].addFrom(cells, cell);
      parents[dimension].push_back(cell);
    }
    for (; next != shown.end() && next->cell() < end; ++next) {
      corners.clear();
      for (const int corner : faces[static_cast<int>(cells.types[first])][next->face()])
        corners.push_back(cells.node(next->cell(), corner));
      skin.cells[2].add(corners.size() == 3 ? CellType::Triangle : CellType::Quad, corners);
      parents[2].push_back(next->cell());
    }
  });
  for (const Buffer<Index>& own : parents)
    skin.parents.append(own);
  keepPointsOfSkin(skin, pointCount);
  return skin;
}

} // namespace meshbridge
