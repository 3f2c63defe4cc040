// Files that Gmsh cannot be made to write: other byte orders, odd tags, edits by hand, and faults.
#include "Core/Base/ByteOrder.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/IO/Gzip.h"
#include "Testing/Unit/Support.h"

#include <fmt/core.h>

namespace meshbridge::testing {
namespace {

using MSH = FileTest;
using Numbers = std::vector<double>;
using Members = std::map<std::string, std::vector<Index>>;

std::string version2(const std::string& elements = "2\n1 2 2 5 9 1 2 3\n2 2 2 5 9 1 3 4\n",
                     const std::string& version = "2.2") {
  return "$MeshFormat\n" + version +
         " 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n"
         "$Elements\n" +
         elements + "$EndElements\n";
}

/// One triangle whose corners are the third, first and second node.
std::string version4(std::array<Index, 3> tags, const std::string& header = "1 3 1 3") {
  return fmt::format("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n{3}\n2 1 0 3\n{0}\n{1}\n{2}\n"
                     "0 0 0\n1 0 0\n0 1 0\n$EndNodes\n$Elements\n1 1 1 1\n2 1 2 1\n1 {2} {0} {1}\n"
                     "$EndElements\n",
                     tags[0], tags[1], tags[2], header);
}

std::string nodeData(int step, double time, const std::string& records = "1\n2 7.5\n") {
  return fmt::format("$NodeData\n1\n\"T\"\n1\n{}\n3\n{}\n1\n{}$EndNodeData\n", time, step, records);
}

/// Binary content in any byte order and size of size_t.
struct Bytes {
  std::endian order;
  int sizeBytes;
  std::string all = {};

  Bytes& text(std::string_view part) {
    all += part;
    return *this;
  }
  template <class T>
  Bytes& put(std::initializer_list<T> values) {
    for (const T value : values) {
      all.resize(all.size() + sizeof(T));
      store(&all[all.size() - sizeof(T)], value, order);
    }
    return *this;
  }
  Bytes& sizes(std::initializer_list<int> values) {
    for (const int value : values)
      sizeBytes == 4 ? put<std::int32_t>({value}) : put<Index>({value});
    return *this;
  }
};

TEST_F(MSH, ReadsEitherByteOrderAndSize) {
  for (const std::endian order : {std::endian::little, std::endian::big})
    for (const int size : {4, 8}) {
      // The tags 10 and 32 look like blanks.
      Bytes file{order, size};
      file.text(fmt::format("$MeshFormat\n4.1 1 {}\n", size)).put({1}).text("\n$EndMeshFormat\n");
      file.text("$Edges\n").put({36, 10, 0}).text("\n$Nodes\n$EndEdges\n");
      file.text("$Nodes\n").sizes({1, 2, 10, 32}).put({1, 4, 0}).sizes({2, 32, 10});
      file.put({0.5, 0.0, 0.0, 1.5, 2.0, 3.0}).text("\n$EndNodes\n$Elements\n");
      file.sizes({1, 1, 9, 9}).put({1, 4, 1}).sizes({1, 9, 10, 32}).text("\n$EndElements\n");
      file.text("$NodeData\n1\n\"T\"\n1\n0\n3\n0\n1\n2\n")
          .put({10})
          .put({4.0})
          .put({32})
          .put({8.0});
      put("a.msh", file.text("\n$EndNodeData\n").all);
      const Mesh mesh = read("a.msh");
      EXPECT_EQ(numbers(mesh.points), (Numbers{0.5, 0, 0, 1.5, 2, 3}));
      EXPECT_EQ(nodesOf(mesh, 0), (std::vector<Index>{1, 0}));
      EXPECT_EQ(numbers(mesh.pointFields, "T"), (Numbers{8, 4}));
    }
}

TEST_F(MSH, ReadsBigEndianVersion2) {
  Bytes file{std::endian::big, 8};
  file.text("$MeshFormat\n2.2 1 8\n").put({1}).text("\n$EndMeshFormat\n$Nodes\n2\n");
  file.put({5})
      .put({1.0, 2.0, 3.0})
      .put({6})
      .put({4.0, 5.0, 6.0})
      .text("\n$EndNodes\n$Elements\n3\n");
  file.put({15, 2, 2, 1, 3, 1, 5, 2, 3, 2, 6, 1, 1, 0, 3, 6, 5}).text("\n$EndElements\n");
  put("a.msh", file.all);
  const Mesh mesh = read("a.msh");
  EXPECT_EQ(nodesOf(mesh, 2), (std::vector<Index>{1, 0}));
  EXPECT_EQ(membersOf(mesh), (Members{{"Physical Point 3", {0, 1}}}));
}

TEST_F(MSH, ResolvesAnyDistinctTags) {
  for (const std::array<Index, 3> tags : {std::array<Index, 3>{3, 1, 2},
                                          {0, 1, 2},
                                          {9, 2, 5},
                                          {12345678, 123456789, 4000000000000}}) {
    put("a.msh", version4(tags));
    const Mesh mesh = read("a.msh");
    EXPECT_EQ(nodesOf(mesh, 0), (std::vector<Index>{2, 0, 1}));
    EXPECT_EQ(numbers(mesh.pointFields, "NodeTag"), Numbers(tags.begin(), tags.end()));
    EXPECT_TRUE(mesh.groups.empty());
  }
}

TEST_F(MSH, GoesByTheBlocksWhereTheHeaderIsWrong) {
  put("a.msh", version4({1, 2, 3}, "1 99999999999 1 102"));
  EXPECT_EQ(read("a.msh").pointCount(), 3);
  EXPECT_TRUE(contains(warnings(), "announces 99999999999 nodes, but its blocks hold 3"));
}

TEST_F(MSH, SkipsARepeatedNodeTag) {
  std::string text = version2("1\n1 1 0 1 2\n");
  put("a.msh", text.replace(text.find("4 0 1 0"), 1, "2"));
  EXPECT_EQ(numbers(read("a.msh").points), (Numbers{0, 0, 0, 1, 0, 0, 1, 1, 0}));
  EXPECT_TRUE(contains(warnings(), "1 nodes repeat the tag"));
}

TEST_F(MSH, ComparesVersionsAsNumbers) {
  for (const char* version : {"2", "2.0", "2.1", "2.2", "2.200000"}) {
    put("a.msh", version2("1\n1 2 2 5 9 1 2 3\n", version));
    const Mesh mesh = read("a.msh");
    EXPECT_EQ(numbers(mesh.cellFields, "PhysicalTag"), Numbers{5});
    EXPECT_EQ(numbers(mesh.cellFields, "EntityTag"), Numbers{9});
  }
  put("a.msh", version2("0\n", "3"));
  EXPECT_TRUE(contains(readError("a.msh"), "a.msh, line 2: MSH version 3 is not supported"));
}

TEST_F(MSH, FindsThePartitionTagOfEachVersion) {
  put("a.msh", version2("1\n1 2 3 5 9 4 1 2 3\n", "2.1"));
  EXPECT_EQ(numbers(read("a.msh").cellFields, "Partition"), Numbers{4});
  put("a.msh", version2("1\n1 2 5 5 9 2 4 -6 1 2 3\n"));
  EXPECT_EQ(numbers(read("a.msh").cellFields, "Partition"), Numbers{4});
  put("a.msh", version2("1\n1 2 3 5 9 4 1 2 3\n"));
  EXPECT_EQ(read("a.msh").cellFields.find("Partition"), nullptr);
}

TEST_F(MSH, NamesWithoutADimensionServeAny) {
  put("a.msh", version2("1\n1 2 2 5 9 1 2 3\n", "2.0") +
                   "$PhysicalNames\n1\n5 \"2 walls\"\n$EndPhysicalNames\n");
  EXPECT_EQ(membersOf(read("a.msh")), (Members{{"2 walls", {0}}}));
}

TEST_F(MSH, DataReachesAnElementThroughEitherOfItsTags) {
  put("a.msh", version2("3\n1 2 2 5 9 1 2 3\n2 2 2 6 9 1 3 2\n3 2 2 5 9 1 3 4\n") +
                   "$ElementData\n1\n\"E\"\n0\n3\n0\n1\n2\n3 30\n2 20\n$EndElementData\n");
  const Mesh mesh = read("a.msh");
  EXPECT_EQ(numbers(mesh.cellFields, "E"), (Numbers{20, 30}));
  EXPECT_EQ(membersOf(mesh),
            (Members{{"Physical Surface 5", {0, 1}}, {"Physical Surface 6", {0}}}));
}

TEST_F(MSH, PeriodicTransformIsOptional) {
  put("a.msh", version2() + "$Periodic\n2\n0 2 1\n1\n2 1\n0 3 4\n"
                            "Affine 1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1\n1\n3 4\n$EndPeriodic\n");
  EXPECT_EQ(numbers(read("a.msh").pointFields, "PeriodicMaster"), (Numbers{-1, 1, 4, -1}));
}

TEST_F(MSH, RecordsNeedNotBeLines) {
  // Long enough for several threads to start in the middle of a record.
  constexpr int count = 120000;
  std::string elements = std::to_string(count);
  for (int tag = 1; tag <= count; ++tag)
    elements += fmt::format(" {} 1 2\n1 1\n1 {}", tag, 2 + tag % 3);
  put("a.msh", version2(elements + " "));
  const Mesh mesh = read("a.msh");
  ASSERT_EQ(mesh.cellCount(), count);
  for (Index cell = 0; cell < count; ++cell)
    ASSERT_EQ(mesh.cells.node(cell, 1), 1 + (cell + 1) % 3);
}

TEST_F(MSH, WarnsOfAMisspeltEnd) {
  std::string data = nodeData(0, 0);
  put("a.msh", version2() + data.replace(data.find("$EndNodeData"), 12, "$EndNodeDtaa"));
  EXPECT_EQ(numbers(read("a.msh").pointFields, "T")[1], 7.5);
  EXPECT_TRUE(contains(warnings(), "\"$EndNodeDtaa\" was taken for $EndNodeData"));
}

TEST_F(MSH, EvaluatesAnInterpolationScheme) {
  // The field is 10 + 2u + 3v, given by the coefficients of 1, u and v.
  put("a.msh", version2("1\n1 2 0 1 2 3\n") +
                   "$InterpolationScheme\n\"modal\"\n1\n3\n2\n3 3\n1 0 0\n0 1 0\n0 0 1\n"
                   "3 2\n0 0\n1 0\n0 1\n$EndInterpolationScheme\n"
                   "$ElementNodeData\n2\n\"f\"\n\"modal\"\n0\n3\n0\n1\n1\n1 3 10 2 "
                   "3\n$EndElementNodeData\n");
  EXPECT_EQ(numbers(read("a.msh", {{"UnsharePoints", true}}).pointFields, "f"),
            (Numbers{10, 12, 13}));
}

std::vector<double> timesOf(const std::string& path, Context& context) {
  const Format& format = formatNamed("MSH");
  return Reader(format, {path}, format.readOptions, context).description().times;
}

TEST_F(MSH, StepsOfOneTimeAreNumbered) {
  Context context;
  EXPECT_EQ(timesOf(put("a.msh", version2() + nodeData(0, 0) + nodeData(3, 0)), context),
            (Numbers{0, 3}));
  EXPECT_TRUE(contains(context.warnings().at(0), "step numbers serve as its times"));
}

TEST_F(MSH, AFileBeingWrittenGivesItsWholeSteps) {
  const std::string whole = version2() + nodeData(0, 0.5) + nodeData(1, 1);
  const std::string next = nodeData(2, 1.5);
  for (std::size_t size = 1; size < next.find("$End"); ++size) {
    Context context;
    EXPECT_EQ(timesOf(put("a.msh", whole + next.substr(0, size)), context), (Numbers{0.5, 1}))
        << size;
    EXPECT_TRUE(contains(context.warnings().at(0), "the file ends within"));
  }
}

TEST_F(MSH, AMeshCutBeforeItsLastNumberIsAnError) {
  for (const std::string& text : {version2(), version4({1, 2, 3})})
    for (std::size_t size = 0; size < text.rfind("$End") - 1; ++size) {
      put("a.msh", text.substr(0, size));
      EXPECT_TRUE(contains(readError("a.msh"), "a.msh")) << size;
    }
}

TEST_F(MSH, AFileCutInARepeatedMeshGivesTheFirst) {
  const std::string whole = version2() + nodeData(0, 0.5);
  const std::string next = version2();
  for (std::size_t size = 1; size < next.size(); ++size) {
    put("a.msh", whole + next.substr(0, size));
    const Mesh mesh = read("a.msh");
    EXPECT_EQ(mesh.cellCount(), 2) << size;
    EXPECT_EQ(numbers(mesh.pointFields, "T")[1], 7.5) << size;
  }
}

TEST_F(MSH, DamagedLinksCostOnlyThemselves) {
  put("a.msh", version2() + "$Periodic\n2\n0 2 1\n1\n2 1\n$EndPeriodic\n" + nodeData(0, 0));
  const Mesh mesh = read("a.msh");
  EXPECT_EQ(mesh.pointFields.find("PeriodicMaster"), nullptr);
  EXPECT_EQ(numbers(mesh.pointFields, "T")[1], 7.5);
  EXPECT_TRUE(contains(warnings(), "\"$Periodic\" is left out: line 21: expected a dimension"));
}

TEST_F(MSH, GzipStopsAtTheLimitOnExpansion) {
  // 100 zeros.
  const std::string packed(
      "\x1F\x8B\x08\0\0\0\0\0\x02\x03\x63\x60\xA0\x3D\0\0\xCA\xC6\x88\x99\x64\0\0\0", 24);
  EXPECT_EQ(gunzip(packed + packed, 200, "a"), Buffer<char>(200, 0));
  EXPECT_TRUE(contains(errorOf([&] { gunzip(packed + packed, 199, "a"); }), "limit of 199 bytes"));
}

TEST_F(MSH, ErrorsNameFilePlaceAndCause) {
  const auto errorFor = [&](const std::string& text) {
    put("a.msh", text);
    return readError("a.msh");
  };
  EXPECT_EQ(errorFor(version2("2\n1 2 0 1 2 3\n77 2 0 1 2 9001\n")),
            "a.msh, line 14: element 77 uses node 9001, which $Nodes does not define");
  EXPECT_EQ(errorFor(version2("1\n1 35 0 1 2 3\n")),
            "a.msh, line 13: element type 35 (cut polyhedron) is not supported");
  EXPECT_EQ(errorFor(version2("1\n1 2 0 1 2 3.5\n")),
            "a.msh, line 13: expected a node tag, found \"3.5\"");
  EXPECT_EQ(errorFor(version2("3\n1 2 0 1 2 3\n")),
            "a.msh, line 14: the section ends after 1 elements, but announces 3");
  EXPECT_TRUE(contains(errorFor(version2("9000000000\n")),
                       "line 12: the number of elements is 9000000000"));
  EXPECT_EQ(errorFor(version2() + nodeData(0, 0, "1\n2 1\n3 1\n")), "");
  EXPECT_TRUE(contains(warnings(), "more entries than it announces"));
}

TEST_F(MSH, NamesOtherFormatsOfThisExtension) {
  for (const auto& [text, format] : std::map<std::string, std::string>{
           {"(0 \"Grid\")\n(2 3)\n", "ANSYS Fluent"},
           {"4 2 4\n0 0 1\n", "FreeFem"},
           {"# made by GiD\nMESH dimension 3 ElemType Triangle Nnode 3\n", "GiD"},
           {"", "empty"}}) {
    EXPECT_FALSE(formatNamed("MSH").canRead(put("a.msh", text)));
    EXPECT_TRUE(contains(readError("a.msh"), format));
  }
  EXPECT_TRUE(
      formatNamed("MSH").canRead(put("a.msh", "\n$Comments\nhello\n$EndComments\n" + version2())));
}

TEST_F(MSH, RenumbersOnlyTagsThatGmshRefuses) {
  put("a.msh", version4({0, 1, 2}));
  write("b.msh", read("a.msh"));
  EXPECT_TRUE(contains(warnings(), "nodes given a new tag: 1"));
  EXPECT_EQ(numbers(read("b.msh").pointFields, "NodeTag"), (Numbers{3, 1, 2}));
  put("a.msh", version4({7, 1, 4000000000000}));
  write("b.msh", read("a.msh"), {{"FormatVersion", std::string("2.2")}});
  EXPECT_EQ(numbers(read("b.msh").pointFields, "NodeTag"), (Numbers{1, 2, 3}));
}

} // namespace
} // namespace meshbridge::testing
