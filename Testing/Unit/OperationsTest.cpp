#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Split.h"
#include "Core/Operations/Subset.h"
#include "Core/Operations/Triangulate.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <random>

namespace meshbridge::testing {
namespace {

using enum CellType;

bool isSimplex(CellType type, int /*nodes*/) {
  return type == Vertex || type == Line || type == Triangle || type == Tetra;
}

/// A cell of each type with a reference shape, and Lagrange cells of orders 1 to 4.
std::vector<Mesh> everyCell() {
  std::vector<Mesh> meshes;
  for (const CellInfo& info : cellTable())
    for (int order = 1; order <= (isLagrange(info.type) ? 4 : (info.nodes > 0 ? 1 : 0)); ++order)
      meshes.push_back(
          unitCell(info.type, isLagrange(info.type) ? completeNodeCount(info.linear, order) : 0));
  return meshes;
}

/// The faces that only one solid has.
std::set<std::set<Index>> outerFaces(const Mesh& mesh) {
  std::set<std::set<Index>> faces;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    for (const std::vector<Index>& face :
         dimensionOf(mesh.cells.types[cell]) == 3 ? mesh.cells.faces(cell) : Faces())
      if (const auto [entry, isNew] = faces.emplace(face.begin(), face.end()); !isNew)
        faces.erase(entry);
  return faces;
}

TEST(Cells, FlippingNegatesTheVolumeOfEverySolid) {
  for (Mesh& mesh : everyCell())
    if (mesh.cells.dimension() == 3) {
      const double volume = cellSize(mesh, 0);
      mesh.cells.flip(0);
      EXPECT_GT(volume, 0.16);
      EXPECT_NEAR(cellSize(mesh, 0), -volume, 1e-12) << infoOf(mesh.cells.types[0]).name;
    }
}

TEST(Cells, IndicesWidenWhenTheyMust) {
  IndexArray indices = Buffer<std::int32_t>{7};
  indices.push_back(Index{1} << 33);
  EXPECT_EQ(std::pair(indices[0], indices[1]), std::pair(Index{7}, Index{1} << 33));
}

TEST(Split, EveryCellKeepsItsSize) {
  for (Mesh& mesh : everyCell()) {
    const CellInfo& info = infoOf(mesh.cells.types[0]);
    const double size = cellSize(mesh, 0);
    Losses losses;
    splitCells(mesh, isSimplex, losses);
    EXPECT_NEAR(totalSize(mesh, info.dimension), size, 1e-12) << info.name;
    EXPECT_TRUE(invertedCells(mesh).empty()) << info.name;
    EXPECT_TRUE(mesh.cellCount() == 1 || !losses.empty()) << info.name;
  }
}

TEST(Split, NeighboursAndBoundariesStayConformingInAnyNumbering) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Mesh mesh = bar(4, Hexahedron);
    Buffer<Index> order = identity(mesh.pointCount());
    std::shuffle(order.begin(), order.end(), std::mt19937(seed));
    Buffer<Index> newOfOld(order.size());
    for (Index i = 0; i < order.size(); ++i)
      newOfOld[order[i]] = i;
    renumberPoints(mesh, order, newOfOld);
    Losses losses;
    splitCells(mesh, isSimplex, losses);
    const std::set<std::set<Index>> outer = outerFaces(mesh);
    EXPECT_EQ(outer.size(), 2U * (4 * 4 + 2));
    const std::vector<Index> floor = membersOf(mesh).at("floor");
    ASSERT_EQ(floor.size(), 8U);
    for (const Index cell : floor) {
      const std::vector<Index> nodes = nodesOf(mesh, cell);
      EXPECT_TRUE(outer.contains({nodes.begin(), nodes.end()}));
    }
  }
}

TEST(Triangulate, FillsAConcavePolygonAroundItsHole) {
  const std::vector<std::vector<Vec3>> loops{{{0, 0}, {6, 0}, {6, 6}, {3, 3}, {0, 6}},
                                             {{1, 1}, {2, 1}, {2, 2}, {1, 2}}};
  std::vector<Vec3> all = loops[0];
  all.insert(all.end(), loops[1].begin(), loops[1].end());
  double area = 0;
  for (const auto& [a, b, c] : triangulate(loops)) {
    const double own = cross(all[b] - all[a], all[c] - all[a]).z / 2;
    EXPECT_GE(own, 0);
    area += own;
  }
  EXPECT_DOUBLE_EQ(area, 26);
}

TEST(Merge, JoinsExactlyEqualPoints) {
  Mesh mesh;
  for (const double x : {0.0, 1.0, -0.0, std::nextafter(1.0, 2.0), 1.0})
    mesh.addPoint({x, 0, 0});
  EXPECT_EQ(numbers(firstEqualPoints(mesh)), (std::vector<double>{0, 1, 0, 3, 1}));
}

TEST(Merge, ConcatenationMatchesGroupsAndFieldsByName) {
  Mesh second = bar(1, Hexahedron);
  std::swap(second.groups[0].name, second.groups[1].name);
  second.pointFields = {};
  Losses losses;
  const Mesh mesh = concatenate({bar(1, Hexahedron), second}, losses);
  EXPECT_EQ(membersOf(mesh).at("left"), (std::vector<Index>{0, 3}));
  EXPECT_TRUE(std::isnan(numbers(mesh.pointFields, "x").at(8)));
}

TEST(Groups, OverlapsCostOneCodeForEachCombination) {
  MembershipBuilder builder(6);
  builder.addRange(2, 0, 4);
  builder.addRange(0, 2, 5);
  const Membership membership = builder.finish();
  EXPECT_EQ(numbers(membership.codes), (std::vector<double>{2, 2, -2, -2, 0, -1}));
  EXPECT_EQ(membership.overlaps, (std::vector<std::vector<GroupIndex>>{{2, 0}}));
}

} // namespace
} // namespace meshbridge::testing
