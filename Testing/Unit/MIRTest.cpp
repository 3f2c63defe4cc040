#include "Core/Operations/Subset.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

namespace meshbridge::testing {
namespace {

using MIR = FileTest;

TEST_F(MIR, CoincidentPointsStayApartOnlyIfTheyDiffer) {
  Mesh mesh;
  for (const double x : {0, 1, 1, 2, 2, 3, 9})
    mesh.addPoint({x, 0, 0});
  for (const Index first : {0, 2, 4})
    mesh.cells.add(CellType::Line, {first, first + 1});
  mesh.pointFields.add({"jump", 1, Buffer<float>{1, 1, 1, 1, 5, 5, 0}});
  write("a.mir", mesh);
  EXPECT_TRUE(contains(warnings(), "no cell uses them: 1; coincident points joined: 1"));
  EXPECT_EQ(numbers(read("a.mir").pointFields, "jump"), std::vector<double>({1, 1, 1, 5, 5}));
  EXPECT_EQ(numbers(read("a.mir", {{"MergePoints", false}}).pointFields, "jump"),
            std::vector<double>({1, 1, 1, 1, 5, 5}));
}

TEST_F(MIR, BareGeometryIsMergedAsItStreamsIn) {
  Mesh mesh = strip(60000);
  mesh.pointGroups = {};
  write("a.mir", mesh);
  const Mesh back = read("a.mir");
  EXPECT_TRUE(back.points == mesh.points);
  EXPECT_EQ(nodesOf(back, 60000), nodesOf(mesh, 60000));
}

} // namespace
} // namespace meshbridge::testing
