#include "Core/Operations/Geometry/Skin.h"

#include "Core/Operations/MapPoints.h"
#include "Core/Operations/Subset.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <map>
#include <random>

namespace meshbridge::testing {
namespace {

/// A face by its cell and its corners in their order.
using OwnedFace = std::pair<Index, std::vector<Index>>;

std::vector<Index> startingAtLowest(std::vector<Index> corners) {
  std::rotate(corners.begin(), std::ranges::min_element(corners), corners.end());
  return corners;
}

std::set<OwnedFace> skinBySearch(const Mesh& mesh) {
  const Cells& cells = mesh.cells;
  std::map<std::set<Index>, std::vector<OwnedFace>> owners;
  std::set<OwnedFace> skin;
  for (Index cell = 0; cell < cells.size(); ++cell)
    if (dimensionOf(cells.types[cell]) < 3)
      skin.emplace(cell, startingAtLowest(nodesOf(mesh, cell)));
    else
      for (const std::vector<Index>& face : cells.faces(cell))
        owners[{face.begin(), face.end()}].emplace_back(cell, startingAtLowest(face));
  for (const auto& [corners, faces] : owners)
    if (faces.size() == 1)
      skin.insert(faces.front());
  return skin;
}

void expectRightSkin(const Mesh& mesh) {
  const Skin skin = skinOf(mesh.cells, mesh.pointCount());
  Mesh faces{mesh.points, skin.cells[2]};
  mapPoints(faces.cells, [&](Index point) { return skin.points[point]; });
  std::set<OwnedFace> found;
  for (Index face = 0; face < faces.cellCount(); ++face)
    found.emplace(skin.parents[face], startingAtLowest(nodesOf(faces, face)));
  EXPECT_EQ(skin.parents.size(), sizeOf(found));
  EXPECT_TRUE(found == skinBySearch(mesh));
  EXPECT_TRUE(std::ranges::is_sorted(skin.parents));
}

TEST(Skin, IsTheFacesThatOneSolidHasAndTheOtherCells) {
  for (const CellType type : {CellType::Wedge, CellType::Pyramid})
    expectRightSkin(unitCell(type));
  expectRightSkin(Mesh());
  for (const CellType type : {CellType::Tetra, CellType::Hexahedron}) {
    // The tetrahedra are enough for several threads.
    Mesh mesh = bar(type == CellType::Tetra ? 8000 : 50, type);
    Buffer<Index> kept = identity(mesh.cellCount());
    std::shuffle(kept.begin(), kept.end(), std::mt19937(1));
    kept.resize(kept.size() * 9 / 10);
    keepCells(mesh, kept);
    expectRightSkin(mesh);
    mesh.cells.connectivity.widen();
    keepCells(mesh, identity(40));
    expectRightSkin(mesh);
  }
}

} // namespace
} // namespace meshbridge::testing
