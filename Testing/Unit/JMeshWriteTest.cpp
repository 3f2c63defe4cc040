#include "Core/Operations/Measure.h"
#include "Testing/Unit/Support.h"

#include <limits>
#include <nlohmann/json.hpp>

namespace meshbridge::testing {
namespace {

using enum CellType;
using Json = nlohmann::json;
using Texts = std::vector<std::string>;

class JMeshWrite : public FileTest {};

Mesh cubeCorners() {
  Mesh mesh;
  mesh.points =
      Buffer<float>{0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1};
  return mesh;
}

/// The extremes of a type, and for reals the values that JSON lacks.
Array extremes(ScalarType type, Index count) {
  Array values(type, count);
  values.visit([]<class T>(std::span<T> all) {
    using Limits = std::numeric_limits<T>;
    const std::array<T, 7> choices{Limits::max(),       Limits::lowest(),   Limits::denorm_min(),
                                   Limits::quiet_NaN(), Limits::infinity(), static_cast<T>(-0.0),
                                   static_cast<T>(1.1)};
    for (std::size_t i = 0; i < all.size(); ++i)
      all[i] = choices[i % choices.size()];
  });
  return values;
}

/// Every cell that JMesh has, with all kinds of groups and fields.
Mesh richMesh() {
  Mesh mesh = cubeCorners();
  mesh.addPoint({0.1, 0.2, 0.3});
  mesh.addPoint({1e-20, -7, 3e30});
  mesh.cells.add(Tetra10, {0, 1, 3, 4, 2, 5, 6, 7, 8, 9});
  mesh.cells.add(Hexahedron, {0, 1, 2, 3, 4, 5, 6, 7});
  mesh.cells.add(Pyramid, {0, 1, 2, 3, 4});
  mesh.cells.add(Tetra, {0, 1, 3, 4});
  mesh.cells.add(Quad, {0, 1, 2, 3});
  for (Index i = 0; i < 3; ++i)
    mesh.cells.add(Triangle, {i, 4, 5});
  mesh.cells.add(Polygon, {0, 1, 2, 8, 3});
  mesh.cells.add(Polygon, {4, 5, 6});
  mesh.cells.add(PolyLine, {0, 1, 2});
  mesh.cells.add(PolyLine, {5, 6});
  mesh.cells.add(Line, {0, 6});
  mesh.groups = {{"wall \"a\"/\n(é)::x", "", "Physical", 0},
                 {"_NaN_", "", "Physical", 7},
                 {"same number", "", "Physical", 7},
                 {"empty", "", "", -1, 2},
                 {"pins", "", "", 7, -1, true},
                 {"more pins", "", "", -1, -1, true}};
  MembershipBuilder cells(mesh.cellCount());
  cells.addRange(2, 5, 7);
  cells.addRange(0, 0, 6);
  cells.addRange(1, 3, 10);
  mesh.cellGroups = cells.finish();
  MembershipBuilder points(mesh.pointCount());
  points.addRange(4, 1, 4);
  points.addRange(5, 3, 5);
  mesh.pointGroups = points.finish();

  const Texts names{"Tag",  "Color", "Label",  "Texture", "_ArrayType_",
                    "a::b", "Value", "Normal", "Data",    "tab\t\"é\""};
  for (const auto& [fields, count] :
       {std::pair(&mesh.pointFields, mesh.pointCount()),
        std::pair(&mesh.cellFields, mesh.cellCount()), std::pair(&mesh.meshFields, Index{7})}) {
    for (int type = 0; type < 10; ++type) {
      const int components = 1 + type % 3 * 2;
      fields->add(
          {names[type], components, extremes(static_cast<ScalarType>(type), count * components)});
    }
    fields->add({"words", 2, Texts(2 * count, "_NaN_")});
    fields->find("words")->values.strings()[1] = "";
  }
  mesh.meshFields.add({"Dimension", 1, Texts{}});
  mesh.meshFields.add({"Texture2D", 3, extremes(ScalarType::UInt8, 18)});
  mesh.meshFields.add({"Texture2D Size", 1, Buffer<Index>{3, 2}});
  return mesh;
}

void expectFieldsBack(const Fields& before, const Fields& after) {
  for (const Field& field : before) {
    const Field* back = after.find(field.name);
    ASSERT_NE(back, nullptr) << field.name;
    EXPECT_EQ(back->components, field.components) << field.name;
    EXPECT_TRUE(back->values == field.values) << field.name;
    EXPECT_EQ(back->role, Role::Data) << field.name;
  }
  EXPECT_EQ(std::count_if(after.begin(), after.end(),
                          [](const Field& f) { return f.role == Role::Data; }),
            before.size());
}

TEST_F(JMeshWrite, EverythingComesBackInEveryForm) {
  std::vector<Settings> forms{{}, {{"ArrayEncoding", std::string("Annotated")}}};
  for (const std::string codec : {"zlib", "gzip", "lzma", "lz4", "zstd"})
    forms.push_back({{"ArrayEncoding", std::string("Compressed")}, {"Compression", codec}});
  const Mesh mesh = richMesh();
  for (const std::string name : {"a.jmsh", "a.BMSH"})
    for (const Settings& form : forms) {
      SCOPED_TRACE(name + " " + std::to_string(&form - forms.data()));
      write(name, mesh, form);
      EXPECT_EQ(warnings(), "");
      const Mesh back = read(name);
      EXPECT_EQ(warnings(), "");
      EXPECT_TRUE(back.points == mesh.points);
      EXPECT_TRUE(back.cells == mesh.cells);
      EXPECT_EQ(membersOf(back), membersOf(mesh));
      EXPECT_EQ(back.cellGroups.mainGroup(5), 2);
      EXPECT_EQ(back.groups[3].dimension, 2);
      expectFieldsBack(mesh.pointFields, back.pointFields);
      expectFieldsBack(mesh.cellFields, back.cellFields);
      expectFieldsBack(mesh.meshFields, back.meshFields);

      write(name, back, form);
      const std::string second = content(name);
      write(name, read(name), form);
      EXPECT_TRUE(content(name) == second);
    }
}

TEST_F(JMeshWrite, NlohmannReadsBothSyntaxes) {
  Mesh mesh = cubeCorners();
  mesh.cells.add(Tetra, {0, 1, 3, 4});
  mesh.cells.add(Tetra, {1, 2, 3, 6});
  mesh.cells.add(Polygon, {4, 5, 6, 7});
  mesh.groups = {{"steel", "", "", 12}};
  mesh.cellGroups.codes = {0, -1, -1};
  write("a.jmsh", mesh);
  const Json text = Json::parse(content("a.jmsh"));
  EXPECT_EQ(text["_DataInfo_"]["JMeshVersion"], 0.5);
  EXPECT_EQ(text["MeshVertex3"][6], Json::parse("[1,1,1]"));
  EXPECT_EQ(text["MeshTet4"],
            Json::parse(R"({"Data":[[1,2,4,5],[2,3,4,7]],"Properties":{"Tag":[12,0]}})"));

  write("a.bmsh", mesh);
  const Json binary = Json::from_bjdata(content("a.bmsh"));
  EXPECT_EQ(binary["_DataInfo_"], text["_DataInfo_"]);
  EXPECT_EQ(binary["MeshPLC"], text["MeshPLC"]);
  EXPECT_EQ(binary["MeshTet4"]["Data"],
            Json::parse(
                R"({"_ArrayType_":"int32","_ArraySize_":[2,4],"_ArrayData_":[1,2,4,5,2,3,4,7]})"));
  EXPECT_EQ(binary["MeshVertex3"]["_ArrayData_"].get<std::vector<double>>(), numbers(mesh.points));

  for (const std::string encoding : {"Plain", "Annotated", "Compressed"}) {
    write("b.jmsh", richMesh(), {{"ArrayEncoding", encoding}});
    write("b.bmsh", richMesh(), {{"ArrayEncoding", encoding}});
    EXPECT_EQ(Json::from_bjdata(content("b.bmsh"))["_DataInfo_"]["MeshBridge"]["Groups"].dump(),
              Json::parse(content("b.jmsh"))["_DataInfo_"]["MeshBridge"]["Groups"].dump());
  }
}

TEST_F(JMeshWrite, ReadsWhatNlohmannWrites) {
  Json json;
  for (int i = 0; i < 400; ++i) {
    json["MeshVertex3"].push_back({i * 0.1, i, -i});
    json["MeshPLC"].push_back(i % 2 == 0 ? Json{i + 1, 1, 400} : Json{1, 2, 3, i + 1});
  }
  put("a.jmsh", json.dump());
  const Mesh expected = read("a.jmsh");
  for (const bool isUbjson : {false, true})
    for (const int optimised : {0, 1, 2}) {
      const std::vector<std::uint8_t> bytes =
          isUbjson ? Json::to_ubjson(json, optimised > 0, optimised > 1)
                   : Json::to_bjdata(json, optimised > 0, optimised > 1);
      put("a.bmsh", std::string(bytes.begin(), bytes.end()));
      const Mesh mesh = read("a.bmsh");
      EXPECT_TRUE(mesh.points == expected.points && mesh.cells == expected.cells)
          << isUbjson << optimised;
    }
}

TEST_F(JMeshWrite, CellsThatJMeshLacksAreSplitAndReported) {
  Mesh mesh = cubeCorners();
  mesh.cells.add(Wedge, {0, 1, 2, 4, 5, 6});
  mesh.cells.add(Wedge, {0, 2, 3, 4, 6, 7});
  mesh.cells.add(Vertex, {6});
  mesh.groups = {{"half"}, {"probe"}};
  mesh.cellGroups.codes = {0, -1, 1};
  EXPECT_TRUE(contains(errorOf([&] { write("a.jmsh", mesh, {{"Strict", true}}); }), "Strict"));
  write("a.jmsh", mesh);
  EXPECT_TRUE(contains(warnings(), "wedge cells split into tetrahedron cells: 2"));
  EXPECT_TRUE(contains(warnings(), "vertex cells dropped: 1"));
  EXPECT_TRUE(contains(warnings(), "turned into groups of points: 1 (\"probe\")"));
  const Mesh back = read("a.jmsh");
  ASSERT_EQ(back.cellCount(), 6);
  for (Index cell = 0; cell < 6; ++cell)
    EXPECT_NEAR(cellSize(back, cell), 1.0 / 6, 1e-12);
  EXPECT_EQ(membersOf(back).at("half"), (std::vector<Index>{0, 1, 2}));
  EXPECT_EQ(membersOf(back).at("probe"), std::vector<Index>{6});
  write("b.jmsh", back);
  EXPECT_EQ(warnings(), "");
}

TEST_F(JMeshWrite, MeshesWithoutCells) {
  Mesh cloud = cubeCorners();
  cloud.time = 2.5;
  write("a.jmsh", cloud);
  EXPECT_EQ(read("a.jmsh").cellCount(), 0);
  EXPECT_EQ(read("a.jmsh").time, 2.5);
  for (Index point = 0; point < 8; ++point)
    cloud.cells.add(Vertex, {point});
  write("a.jmsh", cloud, {{"Strict", true}});
  EXPECT_TRUE(read("a.jmsh").cells == cloud.cells);
  for (const std::string name : {"a.jmsh", "a.bmsh"}) {
    write(name, {});
    EXPECT_EQ(read(name).pointCount(), 0);
  }
}

TEST_F(JMeshWrite, OwnLabelsAndMetadataSurvive) {
  put("a.jmsh", R"x({"_DataInfo_":{"Author":"x"},"MeshVertex1":[0,1],
      "MeshObject":{"MeshEdge(a)":{"Data":[1,2,2,1],"Tag":[-3,5]}},"MeshObject":{"MeshEdge(a)":[1,2]}})x");
  const Mesh mesh = read("a.jmsh");
  write("b.jmsh", mesh);
  const Mesh back = read("b.jmsh");
  EXPECT_EQ(back.groups, mesh.groups);
  EXPECT_EQ(membersOf(back), membersOf(mesh));
  EXPECT_EQ(back.meshFields.find("Author")->values.strings(), Texts{"x"});

  // Another program changes a label, and leaves the legend as it is.
  Json edited = Json::parse(content("b.jmsh"));
  edited["MeshEdge"]["Properties"]["Tag"][1] = 99;
  put("b.jmsh", edited.dump());
  EXPECT_EQ(membersOf(read("b.jmsh")).at("Tag 99"), std::vector<Index>{1});
  edited["_DataInfo_"]["MeshBridge"]["Overlaps"][0][0] = 50;
  put("b.jmsh", edited.dump());
  EXPECT_TRUE(contains(readError("b.jmsh"), "Overlaps has 50"));
}

TEST_F(JMeshWrite, EveryTruncationIsAnError) {
  Mesh mesh = cubeCorners();
  mesh.cells.add(Tetra, {0, 1, 3, 4});
  for (const std::string name : {"a.jmsh", "a.bmsh"}) {
    write(name, mesh);
    const std::string whole = content(name);
    for (std::size_t size = 0; size < whole.rfind('}'); ++size) {
      put(name, whole.substr(0, size));
      ASSERT_TRUE(readError(name).starts_with(name)) << size;
    }
  }
}

} // namespace
} // namespace meshbridge::testing
