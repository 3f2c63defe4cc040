#include "Core/Operations/Measure.h"
#include "Testing/Unit/Support.h"

#include <fmt/core.h>
#include <numbers>
#include <random>

namespace meshbridge::testing {
namespace {

using std::numbers::pi;

double sizeOfAll(const Mesh& mesh) {
  double sum = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    sum += cellSize(mesh, cell);
  return sum;
}

/// The volume that faces enclose, or NaN unless each edge is run as often one way as the other.
double volumeOf(const Mesh& mesh) {
  std::map<std::pair<Index, Index>, int> balance;
  double volume = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const std::vector<Index> nodes = nodesOf(mesh, cell);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const Index next = nodes[(i + 1) % nodes.size()];
      balance[std::minmax(nodes[i], next)] += nodes[i] < next ? 1 : -1;
      volume += tetraVolume({}, mesh.point(nodes[0]), mesh.point(nodes[i]), mesh.point(next));
    }
  }
  const bool isClosed = std::all_of(balance.begin(), balance.end(),
                                    [](const auto& edge) { return edge.second == 0; });
  return isClosed ? volume : NAN;
}

class JMeshShape : public FileTest {
protected:
  Mesh open(const std::string& members, Index resolution = 32) {
    put("a.jmsh", "{" + members + "}");
    return read("a.jmsh", {{"Resolution", resolution}});
  }
  std::string refusal(const std::string& members, Index resolution = 32) {
    return errorOf([&] { open(members, resolution); });
  }
  /// Doubling the resolution must cut the error to about a quarter.
  void expectConvergence(const std::string& shape, double (*measure)(const Mesh&), double exact) {
    const double coarse = std::abs(measure(open(shape, 32)) / exact - 1);
    const double fine = std::abs(measure(open(shape, 64)) / exact - 1);
    EXPECT_LT(fine, 0.006) << shape;
    EXPECT_LT(fine, coarse / 3 + 1e-12) << shape;
  }
  void expectBounds(const std::string& shape, Vec3 low, Vec3 high) {
    const Bounds bounds = boundsOf(open(shape));
    EXPECT_LT(norm(bounds.low - low) + norm(bounds.high - high), 1e-9) << shape;
  }
};

TEST_F(JMeshShape, SolidsAreClosedAndConverge) {
  for (const auto& [shape, volume] : std::vector<std::pair<std::string, double>>{
           {R"("ShapeBox3":{"O":[3,0,4],"P":[1,3,0],"Segment":[2,3,4]})", 24},
           {R"("ShapeSphere":{"O":[1,2,3],"R":2})", 32 * pi / 3},
           {R"("ShapeCylinder":{"O":[1,1,1],"P":[3,2,-1],"R":2})", 12 * pi},
           {R"("ShapeEllipsoid":{"R":[1,2,3],"Angle":[0.4,1.1]})", 8 * pi},
           {R"("ShapeTorus":{"R":3,"Rtube":1,"N":[1,1,0]})", 6 * pi * pi},
           {R"("ShapeCone":{"P":[-3,0,0],"R":2})", 4 * pi},
           {R"("ShapeConeFrustum":{"P":[0,3,0],"R":[2,1]})", 7 * pi},
           {R"("ShapeConeFrustum":{"P":[0,3,0],"R":[0,1]})", pi},
           {R"("ShapeSphereShell":{"R":[2,1]})", 28 * pi / 3},
           {R"("ShapeSphereSegment":{"R":2,"N":[0,1,1],"Height":[-1,1]})", 22 * pi / 3},
           {R"("ShapeSphereSegment":{"R":2,"Height":[5,0]})", 16 * pi / 3},
           {R"("ShapeRevolve3D":{"source_curve":[[1,0],[2,0],[2,1],[1,1],[1,0]],
                "ShapeLine3":{"V":[0,1,0]}})",
            3 * pi},
           {R"("ShapeRevolve3D":{"source_curve":[[0,3],[1,0],[0,0]],"ShapeLine3":{"V":[0,2,0]}})",
            pi}})
    expectConvergence(shape, volumeOf, volume);
}

TEST_F(JMeshShape, OtherShapesConverge) {
  const double w = std::sqrt(0.5);
  for (const auto& [shape, size] : std::vector<std::pair<std::string, double>>{
           {R"("ShapeBox2":{"O":[1,1],"P":[-1,4]})", 6},
           {R"("ShapeDisc2":{"O":[1,1],"R":2})", 4 * pi},
           {R"("ShapeDisc3":{"R":2,"N":[1,2,3]})", 4 * pi},
           {R"("ShapeEllipse":{"R":[3,1],"Angle":1})", 3 * pi},
           {R"("ShapeAnnulus":{"R":[1,2]})", 3 * pi},
           {R"("ShapeLine2":{"V":[3,4]})", 5},
           {R"("ShapeLine3":{"V":[1,2,2],"Segment":4})", 3},
           {R"("ShapeArrow2":{"V":[3,4],"Size":2})", 5 + 2},
           {R"("ShapeGrid2":{"P":[2,3],"Step":[4,5]})", 6},
           {R"("ShapeGrid3":{"P":[2,3,4],"Step":[2,3,2]})", 24},
           {R"("ShapePlane3":{"N":[1,1,1]},"ShapeLine2":{"V":[3,4]})", 25 + 5},
           {fmt::format(R"("MeshBSpline2D":[[1,0,1],[1,1,{}],[0,1,1]])", w), pi / 2},
           {fmt::format(R"("MeshNURBS":[[[1,0,0,1],[1,0,2,1]],[[1,1,0,{0}],[1,1,2,{0}]],
                [[0,1,0,1],[0,1,2,1]]])",
                        w),
            pi},
           {R"("MeshVertex2":[[0,0],[1,0],[1,1]],
               "ShapeExtrude3D":{"source_curve":[1,2,3],"guide_curve":[[5,5,5],[5,5,8]]})",
            6},
           {R"x("MeshVertex2":[[0,0],[1,0],[2,0]],"MeshEdge(e)":[[1,2],[2,3]],"ShapeExtrude2D":
               {"source_curve":"e","guide_curve":{"MeshVertex2":[[0,0],[1,3]],"MeshPolyLine":[1,2]}})x",
            2 + 6},
           {fmt::format(R"("ShapeRevolve3D":{{"MeshBSpline2D":[[1,0,1],[1,1,{}],[0,1,1]],
                "ShapeLine3":{{"V":[0,1,0]}}}})",
                        w),
            2 * pi}})
    expectConvergence(shape, sizeOfAll, size);
}

TEST_F(JMeshShape, ShapesLieWhereTheyAreTold) {
  expectBounds(R"("ShapeEllipse":{"O":[1,1],"R":[3,1],"Angle":1.5707963267948966})", {0, -2, 0},
               {2, 4, 0});
  expectBounds(R"("ShapeEllipsoid":{"R":[1,2,3],"Angle":[1.5707963267948966,1.5707963267948966]})",
               {-2, -3, -1}, {2, 3, 1});
  expectBounds(R"("ShapeTorus":{"O":[1,0,0],"R":3,"Rtube":1,"N":[5,0,0]})", {0, -4, -4}, {2, 4, 4});
  expectBounds(R"("ShapeSphereSegment":{"R":2,"N":[0,-1,0],"Height":[0,1]})", {-2, -1, -2},
               {2, 0, 2});
  const Mesh disc = open(R"("ShapeDisc3":{"R":1,"N":[0,-2,0]})");
  const auto corner = [&](int i) { return disc.point(disc.cells.node(0, i)); };
  EXPECT_LT(cross(corner(1) - corner(0), corner(2) - corner(0)).y, 0);
}

TEST_F(JMeshShape, ACubicSplineHasUniformKnots) {
  const Mesh mesh =
      open(R"("MeshBSpline2D":{"Data":[[0,0,1],[1,0,1],[2,0,1],[3,6,1],[4,0,1],[5,0,1],
      [6,0,1]],"Segment":4})");
  ASSERT_EQ(mesh.pointCount(), 5);
  EXPECT_LT(norm(mesh.point(2) - Vec3{3, 4, 0}), 1e-12); // weights 1/6, 4/6, 1/6
  EXPECT_EQ(mesh.point(4), (Vec3{6, 0, 0}));
  EXPECT_TRUE(contains(warnings(), "assumed degree 3"));
}

TEST_F(JMeshShape, SegmentWinsAndPropertiesApply) {
  const Mesh mesh = open(R"x("ShapeDisc2(discs)":[{"R":1,"Segment":3,"Color":[1,0,0],"Tag":7},
      {"R":1,"Value":2.5}])x",
                         4);
  EXPECT_EQ(membersOf(mesh).at("Tag 7").size(), 3U);
  EXPECT_EQ(membersOf(mesh).at("discs").size(), 7U);
  EXPECT_EQ(numbers(mesh.cellFields, "Color")[0], 255);
  EXPECT_EQ(numbers(mesh.cellFields, "Value")[6], 2.5);
  EXPECT_EQ(open(R"("ShapeGrid3":{"P":[1,1,1],"Step":[2,3,4]})").cellCount(), 24);
}

TEST_F(JMeshShape, FaultsAndLimits) {
  for (const auto& [shape, message] : std::vector<std::pair<std::string, std::string>>{
           {R"("ShapeSphere":{})", "a.jmsh, line 1: ShapeSphere: R is missing"},
           {R"("ShapeSphere":{"R":-1})", "R must be above 0"},
           {R"("ShapeSphere":{"R":"_NaN_"})", "R must be finite"},
           {R"("ShapeSphere":[1,2])", "a shape must be an object"},
           {R"("ShapeSphere":{"R":1,"Segment":2})", "must be a count from 3"},
           {R"("ShapeSphere":{"R":1,"Segment":[100000,100000]})", "more than the limit"},
           {R"("ShapeGrid3":{"P":[1,1,1],"Step":[1e7,1e7,1e7]})", "more than the limit"},
           {R"("ShapeCylinder":{"P":[0,0,0],"R":1})", "O and P must differ"},
           {R"("ShapeTorus":{"R":2,"Rtube":1,"N":[0,0,0]})", "N must not be zero"},
           {R"("MeshBSpline2D":[[0,0,0],[1,1,0]])", "weights must be above 0"},
           {R"("ShapeExtrude3D":{"source_curve":[1,2],"guide_curve":[1,2]})", "uses vertex 1"},
           {R"("ShapeExtrude3D":{"source_curve":[],"guide_curve":[]})", "holds no curve"}})
    EXPECT_TRUE(contains(refusal(shape), message));
  EXPECT_TRUE(contains(refusal(R"("ShapeSphere":{"R":1})", 2), "Resolution is 2, but must be"));
}

class JMeshCsg : public JMeshShape {
protected:
  void SetUp() override {
    if (MESHBRIDGE_HAS_CGAL == 0)
      GTEST_SKIP() << "built with MESHBRIDGE_USE_CGAL off";
  }
  static std::string box(Vec3 a, Vec3 b) {
    return fmt::format(R"({{"ShapeBox3":{{"O":[{},{},{}],"P":[{},{},{}]}}}})", a.x, a.y, a.z, b.x,
                       b.y, b.z);
  }
  static std::string apply(const std::string& operation, const std::string& a,
                           const std::string& b) {
    return fmt::format(R"({{"CSG{}":[{},{}]}})", operation, a, b);
  }
  double evaluate(const std::string& tree, Index resolution = 32) {
    return volumeOf(open(R"("CSGObject":[)" + tree + "]", resolution));
  }
};

TEST_F(JMeshCsg, BoxesThatCrossTouchAndCoincide) {
  const std::string first = box({}, {2, 2, 2});
  for (const auto& [low, shared] : std::vector<std::pair<Vec3, double>>{{{1, 1, 1}, 1},
                                                                        {{1, 0, 0}, 4},
                                                                        {{0, 0, 0}, 8},
                                                                        {{2, 0, 0}, 0},
                                                                        {{2, 2, 0}, 0},
                                                                        {{2, 2, 2}, 0},
                                                                        {{5, 0, 0}, 0}}) {
    const std::string second = box(low, low + Vec3{2, 2, 2});
    EXPECT_NEAR(evaluate(apply("Union", first, second)), 16 - shared, 1e-12);
    EXPECT_NEAR(evaluate(apply("Subtract", first, second)), 8 - shared, 1e-12);
    EXPECT_NEAR(evaluate(apply("Intersect", first, second)), shared, 1e-12);
    EXPECT_EQ(warnings().empty(), shared > 0);
  }
  EXPECT_NEAR(sizeOfAll(open(R"("CSGObject":)" + apply("Union", first, box({2, 0, 0}, {4, 2, 2})))),
              40, 1e-12);
}

TEST_F(JMeshCsg, RandomTreesOfBoxesMatchCountedVoxels) {
  std::mt19937 random(5);
  const auto below = [&](unsigned n) { return static_cast<int>(random() % n); };
  using Voxels = std::uint64_t;
  const std::function<std::pair<std::string, Voxels>(int)> grow = [&](int depth) {
    if (depth > 0) {
      const auto [a, inA] = grow(depth - 1);
      const auto [b, inB] = grow(below(depth));
      const int choice = below(5);
      return choice < 2   ? std::pair(apply("Union", a, b), inA | inB)
             : choice < 4 ? std::pair(apply("Subtract", a, b), inA & ~inB)
                          : std::pair(apply("Intersect", a, b), inA & inB);
    }
    const Vec3 low{1.0 * below(3), 1.0 * below(3), 1.0 * below(3)};
    const Vec3 high{4.0 - below(4 - static_cast<int>(low.x)), 4.0 - below(2), 4.0 - below(2)};
    Voxels inside = 0;
    for (int i = 0; i < 64; ++i) {
      const auto holds = [&](int axis) {
        return (i >> 2 * axis & 3) >= low[axis] && (i >> 2 * axis & 3) < high[axis];
      };
      inside |= holds(0) && holds(1) && holds(2) ? Voxels{1} << i : 0;
    }
    return std::pair(box(low, high), inside);
  };
  for (int round = 0; round < 30; ++round) {
    const auto [tree, voxels] = grow(3);
    ASSERT_NEAR(evaluate(tree), std::popcount(voxels), 1e-9) << tree;
  }
}

TEST_F(JMeshCsg, CurvedSolidsMatchFormulas) {
  const std::string alongZ = R"({"ShapeCylinder":{"O":[0,0,-1],"P":[0,0,1],"R":1}})";
  const std::string alongX = R"({"ShapeCylinder":{"O":[-2,0,0],"P":[2,0,0],"R":1}})";
  EXPECT_NEAR(evaluate(apply("Intersect", alongZ, alongX), 64), 16.0 / 3, 0.02);
  EXPECT_NEAR(evaluate(apply("Intersect", R"({"ShapeSphere":{"R":1}})",
                             R"({"ShapeSphere":{"O":[0,1,0],"R":1}})"),
                       48),
              5 * pi / 12, 0.02);
  // The cylinder touches the box along four lines, and is flush with it at both ends.
  const std::string corners = apply("Subtract", box({-1, -1, -1}, {1, 1, 1}), alongZ);
  EXPECT_NEAR(evaluate(corners), 8 - 32 * std::sin(pi / 16), 1e-12);
  EXPECT_NEAR(evaluate(apply("Intersect", corners, box({-2, -2, 0}, {2, 2, 2}))),
              4 - 16 * std::sin(pi / 16), 1e-12);
  EXPECT_NEAR(
      evaluate(apply("Intersect", R"({"ShapeSphereShell":{"R":[2,1]}})", box({}, {3, 3, 3}))),
      28 * pi / 24, 0.1);
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshCsg, NamedMeshesHandOnGroupsAndFields) {
  const Mesh mesh = open(R"x("CSGObject(cut)":["CSGSubtract":[{"_DataInfo_":{}},"block","tet"]],
      "MeshObject(tet)":{"MeshVertex3":{"Data":[[0,0,0],[1,0,0],[0,1,0],[0,0,1]],"Size":[1,2,3,4]},
        "MeshTri3":{"Data":[[1,2,3],[1,2,4],[1,3,4],[2,3,4]],"Value":[1,2,3,4]}},
      "ShapeGrid3(block)":{"P":[2,2,2],"Step":2})x");
  EXPECT_NEAR(volumeOf(mesh), 8 - 1.0 / 6, 1e-12);
  const auto members = membersOf(mesh);
  EXPECT_EQ(sizeOf(members.at("cut")), mesh.cellCount());
  double cutArea = 0;
  for (const Index cell : members.at("tet"))
    cutArea += cellSize(mesh, cell);
  ASSERT_NEAR(cutArea, std::sqrt(0.75), 1e-12);
  EXPECT_EQ(numbers(mesh.cellFields, "Value")[members.at("tet")[0]], 4);
  EXPECT_EQ(mesh.pointCount(), 2 + mesh.cellCount() / 2); // Euler: no point is left over
}

TEST_F(JMeshCsg, OperandsAreShownWithTheReason) {
  const std::string solid = box({}, {1, 1, 1});
  EXPECT_EQ(
      open(R"x("ShapeBox2(flat)":{"P":[1,1]},"CSGUnion":["flat",)x" + solid + "]").cellCount(), 7);
  EXPECT_TRUE(contains(warnings(), "its operand ShapeBox2 \"flat\" is not closed"));
  open(R"("CSGUnion":[{"ShapeTorus":{"R":1,"Rtube":1.7,"Segment":7}},)" + solid + "]");
  EXPECT_TRUE(contains(warnings(), "ShapeTorus crosses itself"));
  put("b.jmsh", apply("Subtract", solid, solid));
  EXPECT_EQ(read("b.jmsh", {{"EvaluateCSG", false}}).cellCount(), 12);
  EXPECT_TRUE(contains(warnings(), "EvaluateCSG is off"));
}

TEST_F(JMeshCsg, FaultsAndLimits) {
  const std::string solid = box({}, {1, 1, 1});
  EXPECT_TRUE(contains(refusal(R"("CSGUnion":["a","b"])"), "nothing in the file is named \"a\""));
  EXPECT_TRUE(contains(refusal(R"("CSGUnion":[)" + solid + "]"), "needs 2 operands, but has 1"));
  EXPECT_TRUE(contains(refusal(R"x("CSGUnion(a)":["b","b"],"CSGUnion(b)":["a","a"])x"),
                       "operand of itself"));
  std::string many = solid;
  for (int i = 0; i < 110; ++i)
    many += "," + solid;
  EXPECT_TRUE(contains(refusal(R"("CSGUnion":[)" + many + "]"), "limit of 5000 pairs"));
  // Written out, this tree would have 2^60 leaves.
  std::string doubling = R"x("ShapeBox3(0)":{"P":[1,1,1]})x";
  for (int i = 1; i <= 60; ++i)
    doubling += fmt::format(R"x(,"CSGUnion({0})":["{1}","{1}"])x", i, i - 1);
  EXPECT_NEAR(volumeOf(open(doubling)), 1, 1e-12);
}

} // namespace
} // namespace meshbridge::testing
