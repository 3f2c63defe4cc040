// How JMesh is spelled: annotated arrays, links, text and binary.
#include "Core/Base/ByteOrder.h"
#include "Core/Format/Registry.h"
#include "Core/Operations/Measure.h"
#include "Testing/Unit/JMeshRead.h"

#include <fmt/core.h>
#include <numeric>

namespace meshbridge::testing {
namespace {

using namespace std::string_literals;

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
           {array + R"("_ArrayIsComplex_":true})", "must hold real numbers"},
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
  EXPECT_TRUE(canRead(put("shape.txt", R"x([{"ShapeSphere(a)" : {"R":1}}])x")));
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

TEST_F(JMeshRead, PackedRecordsMayBeShapesOrGuessedAt) {
  const Mesh boxes = openFile("{" + key("ShapeBox2") + "{${" + key("P") + "[UU]" + key("Tag") +
                              "HU\2}#[U\1U\2]\1\2\3\4" + "7\0"s + "12}");
  EXPECT_EQ(sizesOf(boxes), (Numbers{12, 72}));
  EXPECT_EQ(membersOf(boxes), (Members{{"Tag 7", {0}}, {"Tag 12", {1}}}));
  const Mesh cloud = openFile("{" + key("MeshVertex2") + "[${" + key("a") + "U" + key("b") + "U" +
                              key("c") + "U}#U\2\1\2\3\4\5\6}");
  EXPECT_EQ(numbers(cloud.points), (Numbers{1, 2, 0, 4, 5, 0}));
  EXPECT_EQ(numbers(cloud.pointFields, "c"), (Numbers{3, 6}));
  EXPECT_TRUE(contains(warnings(), R"(assumed that those from "a" to "b" are its own)"));
}

TEST_F(JMeshRead, BinaryFaults) {
  for (const auto& [value, message] : std::vector<std::pair<std::string, std::string>>{
           {"[$D#L\x7F\0\0\0\0\0\0\x7F"s, "byte 12: a container claims"},
           {"[$Z#l\x7F\x7F\x7F\x7F", "more than the limit"},
           {"[${}", "a schema but no count"},
           {"[${U\1x?}#U\1", "expected the type of a field"},
           {"[${U\1xD}#U\2", "the file ends 1 bytes into a value of 16"},
           {"[${U\1x[$S#U\1U\1a}#U\1\1", "uses text 1, but there are 1"},
           {"[${U\1x[$U]}#U\1\0\2\1"s, "do not rise"},
           {"EU\1U\1?", "extension type 1 is not read"},
           {"[#i\xFF", "-1 is not a possible length"},
           {"?", "found the marker \"?\""},
           {std::string(300, '['), "nested deeper"}})
    EXPECT_TRUE(contains(
        errorOf([&, &value = value] { openFile("{" + key("MeshNode") + value + "}"); }), message));
}

} // namespace
} // namespace meshbridge::testing
