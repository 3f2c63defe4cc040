// What JMesh's keywords mean.
#include "Testing/Unit/JMeshRead.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Operations/Measure.h"

#include <fmt/core.h>
#include <numeric>

namespace meshbridge::testing {
namespace {

using namespace std::string_literals;
using enum CellType;

std::vector<CellType> typesOf(const Mesh& mesh) {
  return {mesh.cells.types.begin(), mesh.cells.types.end()};
}

TEST_F(JMeshRead, EveryKeywordOfCellsInTheFilesOrder) {
  const Mesh mesh = open(cube + R"("MeshHex8":[1,2,3,4,5,6,7,8], "MeshEdge":[[1,2]],
      "MeshPyramid5":[[1,2,3,4,5]], "MeshTet4":[[1,2,4,5]], "MeshQuad4":[[1,2,3,4]],
      "MeshTri3":[1,2,3], "MeshPLC":[[1,2,3],[5,6,7,8]], "MeshPolyLine":[1,2,3,0,5,6,0],
      "MeshLine":[4,8], "MeshTri3":[[5,6,7]])");
  EXPECT_EQ(typesOf(mesh), (std::vector{Hexahedron, Line, Pyramid, Tetra, Quad, Triangle, Polygon,
                                        Polygon, PolyLine, PolyLine, PolyLine, Triangle}));
  EXPECT_EQ(sizesOf(mesh), (Numbers{6, 6, 2, 1, 6, 3, 3, 6, 12, 6, 6, 3}));
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshRead, VerticesOfEveryDimension) {
  for (const char* vector : {"[1,2]", "[[1,2]]", "[[1],[2]]"})
    EXPECT_EQ(numbers(open(R"("MeshVertex1":)"s + vector).points), (Numbers{1, 0, 0, 2, 0, 0}));
  EXPECT_EQ(numbers(open(R"("MeshVertex2":[[1,2],[3,4]])").points), (Numbers{1, 2, 0, 3, 4, 0}));
  EXPECT_EQ(numbers(open(R"("MeshVertex3":[1,2,3,4,5,6])").points), (Numbers{1, 2, 3, 4, 5, 6}));
  const Mesh four = open(R"("MeshVertex4":[[1,2,3,4],[5,6,7,8]])");
  EXPECT_EQ(numbers(four.points), (Numbers{1, 2, 3, 5, 6, 7}));
  EXPECT_EQ(numbers(four.pointFields, "W"), (Numbers{4, 8}));
  EXPECT_EQ(typesOf(four), (std::vector{Vertex, Vertex}));
}

TEST_F(JMeshRead, MeshNodeSplitsByDimensionOrOverride) {
  const std::string nodes = R"("MeshNode":[[1,2,3,4],[5,6,7,8]])";
  EXPECT_EQ(numbers(open(nodes).pointFields, "Value"), (Numbers{4, 8}));
  EXPECT_TRUE(contains(warnings(), "NodeCoordinateColumns"));
  EXPECT_EQ(numbers(open(nodes + R"(,"_DataInfo_":{"Dimension":2})").pointFields, "Value"),
            (Numbers{3, 4, 7, 8}));
  EXPECT_EQ(numbers(open(nodes, {{"NodeCoordinateColumns", Index{1}}}).points),
            (Numbers{1, 0, 0, 5, 0, 0}));
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshRead, MeshSurfTellsQuadsFromLabels) {
  const std::string quads = "[[1,4,3,2],[5,6,7,8],[1,2,6,5],[2,3,7,6],[3,4,8,7],[4,1,5,8]]";
  for (const char* key : {R"("MeshSurf":)", R"("MeshTri3":)"}) {
    EXPECT_EQ(typesOf(open(cube + key + quads)), std::vector(6, Quad));
    EXPECT_TRUE(contains(warnings(), "SurfaceIndexColumns"));
  }
  const Mesh labelled = open(cube + R"("MeshSurf":[[1,4,3,1],[1,3,2,1],[5,6,7,2],[5,7,8,2],
      [1,2,6,3],[1,6,5,3],[2,3,7,4],[2,7,6,4],[3,4,8,5],[3,8,7,5],[4,1,5,6],[4,5,8,6]])");
  EXPECT_EQ(typesOf(labelled), std::vector(12, Triangle));
  EXPECT_EQ(membersOf(labelled).at("Tag 6"), (Ids{10, 11}));
  EXPECT_EQ(typesOf(open(cube + R"("MeshSurf":)" + quads, {{"SurfaceIndexColumns", Index{3}}})),
            std::vector(6, Triangle));
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshRead, MeshElemKeepsSurplusColumns) {
  const Mesh tet = open(cube + R"("MeshElem":[[1,2,4,5,0,0.5],[2,3,4,7,7,1.5]])");
  EXPECT_TRUE(contains(warnings(), "ElementIndexColumns"));
  EXPECT_EQ(membersOf(tet), (Members{{"Tag 0", {0}}, {"Tag 7", {1}}}));
  EXPECT_EQ(numbers(tet.cellFields, "Value"), (Numbers{0.5, 1.5}));
  EXPECT_EQ(typesOf(open(cube + R"("MeshElem":[1,2,3,4,5,6,7,8,1])")), std::vector{Hexahedron});
  EXPECT_EQ(sizesOf(open(cube + R"("MeshElem":[1,2,3,4,5])", {{"ElementIndexColumns", Index{5}}})),
            Numbers{2});
  EXPECT_TRUE(contains(readError("a.jmsh", {{"ElementIndexColumns", Index{8}}}), "but needs 8"));
  EXPECT_TRUE(contains(readError("a.jmsh", {{"ElementIndexColumns", Index{7}}}), "must be 0, 3"));
}

TEST_F(JMeshRead, Tet10NodesLandOnTheirEdges) {
  const std::string points = R"("MeshVertex3":[[0,0,0],[2,0,0],[0,2,0],[0,0,2],
      [1,0,0],[0,1,0],[0,0,1],[1,1,0],[1,0,1],[0,1,1]],"MeshTet10":)";
  for (const bool isVtkOrder : {false, true}) {
    const Mesh mesh =
        open(points + (isVtkOrder ? "[1,2,3,4,5,8,6,7,9,10]" : "[1,2,3,4,5,6,7,8,9,10]"));
    const std::vector<Vec3> places = referenceNodes(Tetra10, 10);
    for (int i = 0; i < 10; ++i)
      EXPECT_EQ(mesh.point(mesh.cells.node(0, i)), 2 * places[i]);
    EXPECT_EQ(warnings().empty(), !isVtkOrder);
  }
}

TEST_F(JMeshRead, PolygonsWithHolesAndRowProperties) {
  const std::string points = R"("MeshVertex2":[[0,0],[3,0],[3,3],[0,3],[1,1],[2,1],[2,2],[1,2]],)";
  const Mesh mesh = open(points + R"("MeshPoly":[[1,2,3,4,"_NaN_",5,6,7,8,{"Tag":4}],
      [5,6,7,8,{"Tag":9,"Heat":2.5}]])");
  const Numbers sizes = sizesOf(mesh);
  EXPECT_DOUBLE_EQ(std::accumulate(sizes.begin(), sizes.end() - 1, 0.0), 6 * 8);
  EXPECT_EQ(membersOf(mesh), (Members{{"Tag 4", {0, 1, 2, 3, 4, 5, 6, 7}}, {"Tag 9", {8}}}));
  EXPECT_TRUE(std::isnan(numbers(mesh.cellFields, "Heat")[7]));
  EXPECT_EQ(numbers(mesh.cellFields, "Heat")[8], 2.5);
  EXPECT_EQ(
      numbers(open(points + R"("MeshPoly":[[1,2,3,[7,8]],[5,6,7,8,[9,10]]])").cellFields, "Value"),
      (Numbers{7, 8, 9, 10}));
}

TEST_F(JMeshRead, IndicesCountInTheirOwnScope) {
  const Mesh mesh = open(R"x("MeshEdge(b)":[1,2], "MeshVertex1":[0,1], "MeshVertex1(b)":[0,2],
      "MeshGroup(outer)":[{"_DataInfo_":{"Comment":"hi"}},
        {"MeshObject(own)":{"MeshEdge":[1,2], "MeshVertex1":[0,3]}},
        {"MeshPart(shared)::a=1":{"MeshEdge":[1,2]}}],
      "MeshGroup":[{"MeshVertex1":[0,4],"MeshEdge":[1,2]}, {"MeshEdge(own)":[2,1]}],
      "MeshObject(none)":{})x");
  EXPECT_EQ(sizesOf(mesh), (Numbers{12, 18, 6, 24, 24}));
  EXPECT_EQ(membersOf(mesh), (Members{{"b", {0}},
                                      {"outer", {1, 2}},
                                      {"own", {1}},
                                      {"shared", {2}},
                                      {"own (2)", {4}},
                                      {"none", {}}}));
  EXPECT_EQ(mesh.groups[mesh.cellGroups.mainGroup(1)].name, "own");
  EXPECT_EQ(mesh.groups[0].dimension, 1);
  EXPECT_EQ(mesh.meshFields.find("outer/Comment")->values.strings(), Texts{"hi"});
}

TEST_F(JMeshRead, SeveralDocumentsAndNestedMeshes) {
  const Mesh two = openFile(R"({"MeshVertex1":[0,1,3],"MeshEdge":[1,2]} {"MeshEdge":[2,3]})");
  EXPECT_EQ(sizesOf(two), (Numbers{6, 12}));
  EXPECT_EQ(membersOf(two), (Members{{"Document 1", {0}}, {"Document 2", {1}}}));
  EXPECT_EQ(sizesOf(open(R"("Session":{}, "Mesh":{)" + cube + R"("MeshElem":[[1,2,4,5]]})")),
            Numbers{1});
  const Mesh old = open(R"("MeshPoint2D":[0,0,1,0,0,1],"MeshTri":[1,2,3],"MeshNodeVal":[4,5,6],
      "x0x5F_DataInfo_":{"Author":"x"}, "MeshWedge6":[1])");
  EXPECT_EQ(numbers(old.pointFields, "Value"), (Numbers{4, 5, 6}));
  EXPECT_NE(old.meshFields.find("Author"), nullptr);
  EXPECT_TRUE(contains(warnings(), "\"MeshWedge6\" is not known"));
}

TEST_F(JMeshRead, PropertiesOfWholeObjectsAndOfEntries) {
  const Mesh mesh = open(R"("MeshVertex2":{"Data":[[0,0],[1,0],[0,1]],
        "Properties":[{"Normal":[0,0,1],"Size":[1,2,3]},{"Tag":[5,5,6],"Color":[0,1,0]}]},
      "MeshTri3":{"Data":[[1,2,3],[3,2,1]],"Properties":{"Label":[[1,2]],"Count":[7,8],
        "Color":[[255,0,0,128],[0,0,255,255]],"Value":[[1,2],[3,4.5]],"Odd":[1,2,3],"Note":{"a":[1]}}},
      "MeshEdge":{"Data":[1,2],"Color":0.5,"Properties":{"Tag":"wire"}},
      "MeshEdge":[2,3])");
  EXPECT_EQ(numbers(mesh.pointFields, "Normal"), (Numbers{0, 0, 1, 0, 0, 1, 0, 0, 1}));
  EXPECT_EQ(numbers(mesh.pointFields, "Size"), (Numbers{1, 2, 3}));
  EXPECT_EQ(numbers(mesh.pointFields, "Color"), (Numbers{0, 255, 0, 0, 255, 0, 0, 255, 0}));
  EXPECT_EQ(mesh.cellFields.find("Color")->values.type(), ScalarType::UInt8);
  EXPECT_EQ(numbers(mesh.cellFields, "Color"),
            (Numbers{255, 0, 0, 128, 0, 0, 255, 255, 128, 128, 128, 255, 200, 200, 200, 255}));
  EXPECT_EQ(numbers(mesh.cellFields, "Value")[3], 4.5);
  EXPECT_TRUE(std::isnan(numbers(mesh.cellFields, "Count")[2]));
  EXPECT_EQ(mesh.cellFields.find("Note")->values.strings()[1], R"({"a":[1]})");
  EXPECT_EQ(mesh.cellFields.find("Tag")->role, Role::Bookkeeping);
  EXPECT_EQ(membersOf(mesh), (Members{{"Tag 1", {0}},
                                      {"Tag 2", {1}},
                                      {"wire", {2}},
                                      {"Vertex Tag 5", {0, 1}},
                                      {"Vertex Tag 6", {2}}}));
  EXPECT_TRUE(contains(warnings(), "\"Odd\" is 3, which does not fit the 2 entries"));
}

TEST_F(JMeshRead, PolyLinePropertiesGoByLinesThenSegments) {
  const std::string lines = cube + R"("MeshPolyLine":{"Data":[1,2,3,0,5,6],"Properties":{"Size":)";
  EXPECT_EQ(typesOf(open(lines + "[1,2]}}")), std::vector(2, PolyLine));
  const Mesh segments = open(lines + "[1,2,3]}}");
  EXPECT_EQ(nodesOf(segments, 2), (Ids{4, 5}));
  EXPECT_EQ(numbers(segments.cellFields, "Size"), (Numbers{1, 2, 3}));
}

TEST_F(JMeshRead, ValuesAreLabelsOnlyFromIso2mesh) {
  const std::string tets =
      cube + R"("MeshTet4":{"Data":[1,2,4,5,2,3,4,7],"Properties":{"Value":[2,1]}})";
  EXPECT_TRUE(open(tets).groups.empty());
  EXPECT_EQ(membersOf(open(tets + R"(,"_DataInfo_":{"Comment":"Created by iso2mesh"})")),
            (Members{{"Value 1", {1}}, {"Value 2", {0}}}));
}

TEST_F(JMeshRead, MetadataAndTexturesAreFieldData) {
  const Mesh mesh =
      open(R"x("_DataInfo_":{"JMeshVersion":0.5,"Parser":{"C":["a","b"]},"Odd":[1,[2]]},
      "Texture2D(wood)":[[[1,2,3],[4,5,6]]],
      "ShapeBox2(tile)":{"P":[1,1],"Texture":{"Texture1D":[7,8]}})x");
  EXPECT_EQ(numbers(mesh.meshFields, "JMeshVersion"), Numbers{0.5});
  EXPECT_EQ(mesh.meshFields.find("Parser")->values.strings(), Texts{R"({"C":["a","b"]})"});
  EXPECT_EQ(mesh.meshFields.find("Odd")->values.strings(), Texts{"[1,[2]]"});
  EXPECT_EQ(mesh.meshFields.find("Texture2D(wood)")->components, 3);
  EXPECT_EQ(numbers(mesh.meshFields, "Texture2D(wood) Size"), (Numbers{1, 2}));
  EXPECT_EQ(numbers(mesh.meshFields, "tile/Texture"), (Numbers{7, 8}));
}

TEST_F(JMeshRead, AnUntickedArrayIsNotDecoded) {
  put("a.jmsh", R"({"MeshVertex1":{"Data":[1,2],"Properties":{"Bad":{"_ArrayType_":"double",
      "_ArraySize_":2,"_ArrayZipType_":"zlib","_ArrayZipData_":"AAAA"}}}})");
  Context context;
  const Format& format = formatNamed("JMesh");
  Reader reader(format, {path("a.jmsh")}, format.readOptions, context);
  EXPECT_EQ(reader.read({.skippedPointArrays = {"Bad"}}, context).pointCount(), 2);
  EXPECT_TRUE(context.warnings().empty());
  EXPECT_TRUE(reader.read({}, context).pointFields.empty());
  EXPECT_TRUE(contains(context.warnings().at(0), "line 2, the zlib data are damaged"));
}

} // namespace
} // namespace meshbridge::testing
