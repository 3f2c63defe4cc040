#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/IO/ByteOrder.h"
#include "Core/Operations/Measure.h"
#include "Testing/Unit/Support.h"

#include <fmt/core.h>
#include <numeric>

namespace meshbridge::testing {
namespace {

using namespace std::string_literals;
using enum CellType;
using Numbers = std::vector<double>;
using Ids = std::vector<Index>;
using Members = std::map<std::string, Ids>;
using Texts = std::vector<std::string>;

const std::string cube =
    R"("MeshVertex3":[[0,0,0],[1,0,0],[1,1,0],[0,1,0],[0,0,1],[1,0,1],[1,1,1],[0,1,1]],)";

class JMeshRead : public FileTest {
protected:
  /// Reads an object with these members.
  Mesh open(const std::string& members, const Settings& settings = {}) {
    return openFile("{" + members + "}", settings);
  }
  Mesh openFile(const std::string& content, const Settings& settings = {}) {
    put("a.jmsh", content);
    return read("a.jmsh", settings);
  }
  std::string refusal(const std::string& members) {
    return errorOf([&] { open(members); });
  }
  /// The values of an array, read as a texture.
  Numbers valuesOf(const std::string& array) {
    return numbers(open(R"("Texture2D":)" + array).meshFields, "Texture2D");
  }
};

std::vector<CellType> typesOf(const Mesh& mesh) {
  return {mesh.cells.types.begin(), mesh.cells.types.end()};
}

Numbers sizesOf(const Mesh& mesh) {
  Numbers sizes;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    sizes.push_back(std::round(cellSize(mesh, cell) * 6e9) / 1e9);
  return sizes;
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
  EXPECT_TRUE(
      contains(errorOf([&] { reader.read({}, context); }), "line 2: the zlib data are damaged"));
}

TEST_F(JMeshRead, AnnotatedOrdersAndSparseData) {
  const std::string head = R"({"_ArrayType_":"INT16","_ArraySize_":[2,3],)";
  const Numbers expected{1, 0, 3, 0, 5, 0};
  EXPECT_EQ(valuesOf(head + R"("_ArrayData_":[1,0,3,0,5,0]})"), expected);
  EXPECT_EQ(valuesOf(head + R"("_ArrayOrder_":"Col","_ArrayData_":[1,0,0,5,3,0]})"), expected);
  EXPECT_EQ(valuesOf(head + R"("_ArrayIsSparse_":true,"_ArrayData_":[[1,1,2],[1,3,2],[1,3,5]]})"),
            expected);
  EXPECT_EQ(valuesOf(R"({"_ArrayType_":"double","_ArraySize_":[1,3],"_ArrayIsSparse_":1,
      "_ArrayData_":[[1,3],[7,8]]})"),
            (Numbers{7, 0, 8}));
  EXPECT_EQ(valuesOf(head + R"("_ArrayZipType_":"base64","_ArrayZipEndian_":"big",
      "_ArrayShuffle_":2,"_ArrayZipData_":"AAAAAAAA
      AQADAAUA"})"),
            expected);
  EXPECT_EQ(valuesOf(R"({"_ArrayType_":"half","_ArraySize_":3,"_ArrayZipType_":"base64",
      "_ArrayZipData_":"ADwAwQEA"})"),
            (Numbers{1, -2.5, 0x1p-24}));
}

TEST_F(JMeshRead, LinksAreFollowedInsideTheDocumentOnly) {
  const std::string store = R"x("store":{"a.b":[{"v":[0,2]}],"n::_DataAnchor_=one":[0,3],
      "o":{"_DataInfo_":{"_DataAnchor_":"two"},"Data":[0,4]},"l":{"_DataLink_":"#one"}},
      "MeshEdge":[1,2],"MeshVertex1":{"_DataLink_":)x";
  for (const auto& [link, length] :
       std::vector<std::pair<std::string, double>>{{R"("$.store['a.b'][0].v")", 2},
                                                   {R"("#one")", 3},
                                                   {R"({"URI":"#two"})", 4},
                                                   {R"("$.store.l")", 3},
                                                   {"[1,3]", 4}})
    EXPECT_EQ(sizesOf(open(store + link + "}")), Numbers{6 * length}) << link;
  put("b.jmsh", R"({"v":[0,1]})");
  EXPECT_TRUE(
      contains(refusal(store + R"("b.jmsh:$.v"})"), "leaves the file, and is not followed"));
  EXPECT_TRUE(contains(refusal(store + R"("$.nothing"})"), "leads nowhere"));
  EXPECT_TRUE(contains(refusal(store + R"("$.MeshVertex1"})"), "links form a cycle"));
  EXPECT_TRUE(contains(refusal(R"("MeshGroup":{"MeshPart":{"_DataLink_":"$.MeshGroup"}})"),
                       "contain themselves"));
  EXPECT_TRUE(contains(refusal(R"("MeshVertex1":{"_ArrayType_":"int8","_ArraySize_":1,
      "_ArrayData_":[{"_DataLink_":"$.MeshVertex1"}]})"),
                       "must be a plain array"));
}

TEST_F(JMeshRead, LinksCannotMultiplyWithoutBound) {
  std::string members = R"("g0":{},)";
  for (int i = 1; i < 30; ++i)
    members += fmt::format(
        R"("g{0}":[{{"_DataLink_":"$.g{1}"}},{{"_DataLink_":"$.g{1}"}},{{"a":1}}],)", i, i - 1);
  EXPECT_TRUE(contains(refusal(members + R"("MeshVertex1":{"_DataLink_":"$.g29"},
      "MeshGroup":{"_DataLink_":"$.g29"})"),
                       "expands to more than the limit"));
}

TEST_F(JMeshRead, TextAsPeopleSaveIt) {
  const std::string text =
      "{\r\n\t\"MeshVertex2\" : [ [+1.5, 1.0D+00,],\r\n[-0.25e1 , 2], ],\r\n\r\n"
      "\"MeshEdge(caf\xE9)\":[[0,1],],}";
  std::string wide = "\xFF\xFE";
  for (const char c : text)
    wide += {c, '\0'};
  for (const std::string& content : {text, "\xEF\xBB\xBF" + text, wide}) {
    const Mesh mesh = openFile(content);
    EXPECT_EQ(numbers(mesh.points), (Numbers{1.5, 1, 0, -2.5, 2, 0}));
    EXPECT_EQ(membersOf(mesh), (Members{{"café", {0}}}));
    EXPECT_EQ(nodesOf(mesh, 0), (Ids{0, 1}));
    EXPECT_TRUE(contains(warnings(), "assumed that they count from 0"));
  }
  EXPECT_EQ(open(R"x("MeshPart(\ud83d\ude00\/\"\n)":{})x").groups[0].name, "😀/\"\n");
  const Numbers odd = valuesOf(R"(["_NaN_",NaN,null,"-_Inf_","+_Inf_",Infinity])");
  EXPECT_TRUE(std::isnan(odd[0]) && std::isnan(odd[1]) && std::isnan(odd[2]));
  EXPECT_EQ(Numbers(odd.begin() + 3, odd.end()), (Numbers{-HUGE_VAL, HUGE_VAL, HUGE_VAL}));
}

TEST_F(JMeshRead, LargeArraysCrossChunks) {
  constexpr Index count = 60'000;
  std::string points;
  std::string edges;
  for (Index i = 1; i <= count; ++i) {
    points += fmt::format("{}{}.5", i > 1 ? ", " : "", i);
    edges += fmt::format("{}[{},{}]", i > 1 ? ",\n" : "", i, count + 1 - i);
  }
  const Mesh mesh = open(R"("MeshVertex1":[)" + points + R"(],"MeshEdge":[)" + edges + "]");
  ASSERT_EQ(mesh.cellCount(), count);
  for (Index i = 0; i < count; ++i)
    ASSERT_EQ(mesh.point(mesh.cells.node(i, 1)).x, count - i + 0.5);
  edges.replace(edges.find("[50000,"), 7, "[50000;");
  EXPECT_TRUE(contains(refusal(R"("MeshVertex1":[)" + points + R"(],"MeshEdge":[)" + edges + "]"),
                       "line 50000: expected a number"));
}

TEST_F(JMeshRead, FaultsAreNamedWithTheirPlace) {
  const std::string array = R"("MeshVertex1":{"_ArrayType_":"uint8","_ArraySize_":2,)";
  for (const auto& [members, message] : std::vector<std::pair<std::string, std::string>>{
           {cube + "\n\"MeshTri3\":[[1,2,3],[1,2,9]]",
            "a.jmsh, line 2: row 2 of MeshTri3 uses vertex 9, but MeshVertex3 has 8"},
           {cube + R"("MeshTri3":[[0,2,8]])", "uses vertex 0"},
           {cube + R"("MeshTri3":[[1,2,2.5]])", "uses vertex 2.5"},
           {cube + R"("MeshPolyLine":[1,-2])", "uses vertex -2"},
           {cube + R"("MeshTri3":[[1,2,3],[1,2],[1,2,3,4]])", "row 2 of MeshTri3 has 2 values"},
           {cube + R"("MeshTet4":[[1,2,3],[1,2,3]])", "has 3 columns, but needs 4"},
           {cube + R"("MeshTri3":[[1,2,"x"]])", "numbers only"},
           {cube + R"("MeshPLC":[[1,2,3],[]])", "row 2 of MeshPLC has no vertex"},
           {cube + R"("MeshTri3":{"data":[]})", "neither Data nor _ArrayType_"},
           {R"("MeshTri3":[[1,2,3]])", "has no array of vertices"},
           {R"("MeshVertex1":[1 2])", "expected a comma"},
           {R"("name":"x")", "there is no JMesh keyword"},
           {R"("a":)" + std::string(300, '[') + "{}", "nested deeper than the limit"},
           {array + R"("_ArrayData_":[1]})", "_ArraySize_ is 2, but the data have 1"},
           {array + R"("_ArrayData_":[1,300]})", "holds 300, which is not of the type uint8"},
           {array + R"("_ArrayZipType_":"blosc2","_ArrayZipData_":""})",
            "\"blosc2\" is not supported"},
           {array + R"("_ArrayZipType_":"zstd","_ArrayZipData_":"?"})", "not base64"},
           {array + R"("_ArrayShape_":"diag"})", "_ArrayShape_"},
           {array + R"("_ArrayChunks_":[1]})", "_ArrayChunks_"},
           {array + R"("_ArrayIsComplex_":true})", "_ArrayIsComplex_"},
           {array + R"("_ArrayZipType_":"base64","_ArrayZipData_":"AAA=","_ArrayShuffle_":-1})",
            "_ArrayShuffle_"},
           {array + R"("_ArrayIsSparse_":true,"_ArrayData_":[[3],[1]]})", "has the index 3"},
           {R"("MeshNode":{"_ArrayType_":"quad","_ArraySize_":1})", "\"quad\" is not supported"},
           {R"("MeshNode":{"_ArrayType_":"double","_ArraySize_":[1e12,3]})",
            "more than the limit"}})
    EXPECT_TRUE(contains(refusal(members), message));
  EXPECT_EQ(errorOf([&] { openFile(""); }), "a.jmsh: the file is empty");
  EXPECT_TRUE(
      contains(errorOf([&] { openFile("$MeshFormat"); }), "expected a JSON or BJData object"));
}

TEST_F(JMeshRead, OnlyJMeshIsClaimed) {
  const auto canRead = formatNamed("JMesh").canRead;
  EXPECT_TRUE(canRead(put("mesh.json", " {" + cube)));
  EXPECT_TRUE(canRead(put("mesh.ubj", "{U\10MeshNode")));
  EXPECT_TRUE(canRead(put("damaged.JMSH", "{\"_Data")));
  EXPECT_FALSE(canRead(put("json.jmsh", R"({"version":1})")));
  EXPECT_FALSE(canRead(put("other.jmsh", "$MeshFormat")));
  EXPECT_FALSE(canRead(path("missing.jmsh")));
}

template <class T>
std::string packed(std::endian order, std::initializer_list<T> values) {
  std::string bytes;
  for (const T value : values) {
    bytes.resize(bytes.size() + sizeof(T));
    store(&bytes[bytes.size() - sizeof(T)], value, order);
  }
  return bytes;
}

std::string key(const std::string& name) {
  return "U"s + static_cast<char>(name.size()) + name;
}

TEST_F(JMeshRead, BinaryOfEveryDraft) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    const std::string rows = packed<double>(order, {0, 0, 1.5, 0, 0, 2});
    const std::string columns = packed<float>(order, {0, 1.5, 0, 0, 0, 2});
    for (const std::string& points :
         {"[$D#[U\3U\2]" + rows, "[$D#[$U#U\2\3\2" + rows,
          "[$D#[$u#U\2" + packed<std::uint16_t>(order, {3, 2}) + rows, "[$d#[[U\3U\2]]" + columns,
          "[#U\3[$D#U\2" + rows.substr(0, 16) + "N[D" + rows.substr(16, 8) + "i\0]"s +
              "[HU\1"
              "0U\2]"}) {
      const Mesh mesh =
          openFile("{" + key("MeshVertex2") + points + key("MeshTri3(a)") + "[$B#U\3\1\2\3" +
                   key("x") + "{$S#U\1" + key("y") + key("z") + "}");
      EXPECT_EQ(numbers(mesh.points), (Numbers{0, 0, 0, 1.5, 0, 0, 0, 2, 0}));
      EXPECT_EQ(nodesOf(mesh, 0), (Ids{0, 1, 2}));
    }
  }
}

TEST_F(JMeshRead, OldBinaryTablesMayBeByColumns) {
  const std::string points = packed<double>(std::endian::big, {0, 1.5, 1.5, 0, 0, 0, 2, 2});
  const Mesh mesh = openFile("{" + key("MeshVertex2") + "[$D#[U\4U\2]" + points + key("MeshTri3") +
                             "[$U#[U\2U\3]\1\1\2\3\3\4}");
  EXPECT_EQ(sizesOf(mesh), (Numbers{9, 9}));
  EXPECT_TRUE(contains(warnings(), "by columns, as JSONLab wrote them until 2022. BinaryLayout"));
  EXPECT_EQ(nodesOf(read("a.jmsh", {{"BinaryLayout", "BigEndian"s}}), 0), (Ids{0, 0, 1}));
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshRead, BinaryFaults) {
  for (const auto& [value, message] : std::vector<std::pair<std::string, std::string>>{
           {"[$D#L\x7F\0\0\0\0\0\0\x7F"s, "byte 12: a container claims"},
           {"[$Z#l\x7F\x7F\x7F\x7F", "more than the limit"},
           {"[${}", "packed records"},
           {"E", "extension types"},
           {"[#i\xFF", "-1 is not a possible length"},
           {"?", "found the marker \"?\""},
           {std::string(300, '['), "nested deeper"}})
    EXPECT_TRUE(contains(
        errorOf([&, &value = value] { openFile("{" + key("MeshNode") + value + "}"); }), message));
}

} // namespace
} // namespace meshbridge::testing
