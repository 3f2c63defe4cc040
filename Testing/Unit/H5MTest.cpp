#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <random>

namespace meshbridge::testing {
namespace {

using Strings = std::vector<std::string>;
using H5M = FileTest;

TEST_F(H5M, AHundredThousandSets) {
  constexpr std::int32_t count = 100000;
  Mesh mesh = strip(count - 1);
  mesh.groups.clear();
  mesh.cellGroups = {};
  mesh.pointGroups = {};
  for (std::int32_t i = 0; i < count; ++i) {
    mesh.groups.push_back({"part " + std::to_string(i)});
    mesh.cellGroups.codes.push_back(i);
  }
  write("a.h5m", mesh);
  const Mesh back = read("a.h5m");
  EXPECT_EQ(back.groups.back().name, "part 99999");
  EXPECT_TRUE(back.cellGroups.codes == mesh.cellGroups.codes);
}

TEST_F(H5M, GroupsBecomeNumberedSetsByTheirDimension) {
  write("a.h5m", strip());
  const Mesh mesh = read("a.h5m");
  EXPECT_EQ(numbers(mesh.cellFields, "MATERIAL_SET"), std::vector<double>({-1, 7, 7, 7, 1}));
  EXPECT_EQ(numbers(mesh.cellFields, "NEUMANN_SET"), std::vector<double>({1, -1, -1, -1, -1}));
  EXPECT_EQ(numbers(mesh.pointFields, "DIRICHLET_SET"),
            std::vector<double>({-1, 1, 1, -1, -1, -1, -1}));
  write("a.mir", mesh, {{"Strict", true}});
}

TEST_F(H5M, VertexGroupsBecomeGroupsOfPoints) {
  Mesh mesh = strip();
  mesh.cells.add(CellType::Vertex, {5});
  mesh.cellGroups.codes.push_back(3);
  write("a.h5m", mesh);
  EXPECT_TRUE(contains(warnings(), "groups of vertex cells saved as groups of points: 1"));
  mesh = read("a.h5m");
  EXPECT_EQ(mesh.groups[mesh.pointGroups.mainGroup(5)].name, "empty");
}

TEST_F(H5M, ArraysThatMOABWouldMistakeAreRenamed) {
  Mesh mesh = strip();
  mesh.pointFields.add({"GLOBAL_ID", 1, ramp(ScalarType::Float64, 7)});
  mesh.pointFields.add({"v", 3, ramp(ScalarType::Float64, 21)});
  mesh.cellFields.add({"v", 1, ramp(ScalarType::Float64, 5)});
  mesh.cellFields.add({"MATERIAL_SET", 1, ramp(ScalarType::Int32, 5)});
  mesh.meshFields.add({"odd", 1, Buffer<Index>{(Index{1} << 60) + 1}});
  write("a.h5m", mesh);
  EXPECT_TRUE(contains(warnings(), "are taken: 3 (\"GLOBAL_ID\", \"v\", \"MATERIAL_SET\")"));
  EXPECT_TRUE(contains(warnings(), "rounded to float64: 1 (\"odd\")"));
  const Mesh back = read("a.h5m");
  EXPECT_EQ(numbers(back.cellFields, "MATERIAL_SET (2)"), numbers(mesh.cellFields, "MATERIAL_SET"));
  write("a.h5m", back, {{"Strict", true}});
}

TEST_F(H5M, PolyhedraComeBackWithoutExtraCells) {
  Mesh mesh = strip();
  const Cells tetrahedra = std::exchange(mesh.cells, {});
  mesh.cells.addFrom(tetrahedra, 0);
  for (Index cell = 1; cell < tetrahedra.size(); ++cell)
    mesh.cells.addPolyhedron(tetrahedra.faces(cell));
  write("a.h5m", mesh, {{"Strict", true}});
  const Mesh back = read("a.h5m");
  ASSERT_EQ(back.cellCount(), 5);
  for (Index cell = 1; cell < 5; ++cell)
    EXPECT_NEAR(cellSize(back, cell), std::abs(cellSize(mesh, cell)), 1e-12);
  EXPECT_EQ(membersOf(back), membersOf(mesh));
}

TEST_F(H5M, PiecesAreMadeOfStoredPartitions) {
  Mesh mesh = strip(5);
  mesh.groups = {{"a", "", "PARALLEL_PARTITION", 0}, {"b", "", "PARALLEL_PARTITION", 1}};
  mesh.cellGroups = {};
  mesh.pointGroups = {};
  mesh.cellGroups.codes = {1, 0, 1, 1, 0, 1};
  mesh.cellFields.add({"order", 1, identity(6)});
  write("a.h5m", mesh);
  const Format& format = formatNamed("H5M");
  Context context;
  Reader reader(format, {path("a.h5m")}, format.readOptions, context);
  const Mesh piece = reader.read({.piece = 1, .pieces = 2}, context);
  EXPECT_EQ(numbers(piece.cellFields, "order"), std::vector<double>({0, 2, 3, 5}));
  EXPECT_EQ(piece.pointIds[piece.cells.node(3, 3)], 7);
}

TEST_F(H5M, DamageToTheTableOfSetsNeverSpoilsASave) {
  const Format& format = formatNamed("H5M");
  Context context;
  Mesh model = readFile(format, MESHBRIDGE_ROOT "/Data/reactor.h5m", format.readOptions, context);
  keepCells(model, identity(700));
  std::mt19937 random(1);
  const std::array<Index, 7> integers{-1, 0, 1, 3, 2000, INT32_MAX, INT64_MIN};
  const Strings texts{"", "0x", "0xZ1", "-1", "1 2 3", "99999999999999999999", "2 1 4 8 1 1 0 0"};
  for (int round = 0; round < 60; ++round) {
    Mesh mesh = model;
    Array& values = (mesh.meshFields.begin() + round % mesh.meshFields.size())->values;
    const auto at = static_cast<Index>(random() % values.size());
    if (values.isText())
      values.strings()[at] = texts[random() % texts.size()];
    else
      (values = values.converted(ScalarType::Int64)).as<Index>()[at] =
          integers[random() % integers.size()];
    write("a.h5m", mesh);
    EXPECT_EQ(membersOf(read("a.h5m")).at("mat:steel").size(), 672U) << round;
  }
}

} // namespace
} // namespace meshbridge::testing
