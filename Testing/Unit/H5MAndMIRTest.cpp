// What H5M and MIR do alike, and the parts of each that need no ParaView.
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"
#include "Testing/Unit/Support.h"

#include <csignal>
#include <filesystem>
#include <random>
#include <sys/resource.h>

namespace meshbridge::testing {
namespace {

using Strings = std::vector<std::string>;

const std::string longName = "a \"long\" name/with\nmore than 32 bytes: ééééééééééé";

/// A triangle, then a strip of tetrahedra, with overlapping, empty and point groups.
Mesh strip(Index count = 4) {
  Mesh mesh;
  for (Index i = 0; i < count + 3; ++i)
    mesh.addPoint({std::cos(2.0 * i), std::sin(2.0 * i), 0.5 * i});
  mesh.cells.add(CellType::Triangle, {0, 1, 2});
  for (Index i = 0; i < count; ++i)
    mesh.cells.add(CellType::Tetra, {i, i + 1, i + 2, i + 3});
  mesh.groups = {{"solid", "", "Physical", 7, 3},
                 {longName, "", "Physical", 7, 3},
                 {"wall"},
                 {"empty"},
                 {"tip", "", "", -1, 0, true}};
  MembershipBuilder cells(count + 1);
  cells.addRange(0, 1, count);
  cells.addRange(1, 2, count + 1);
  cells.add(2, 0);
  mesh.cellGroups = cells.finish();
  MembershipBuilder points(count + 3);
  points.addRange(4, 1, 3);
  mesh.pointGroups = points.finish();
  mesh.origin = "Other";
  return mesh;
}

Array ramp(ScalarType type, Index count) {
  Array values(type, count);
  for (Index i = 0; i < count && values.isText(); ++i)
    values.strings()[i] = i == 1 ? "" : "é\n" + std::string(i, 'x');
  if (!values.isText())
    values.visit([]<class T>(std::span<T> numbers) {
      for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers[i] = static_cast<T>(i);
      numbers.front() = std::numeric_limits<T>::lowest();
      numbers.back() = sizeof(T) < 8 ? std::numeric_limits<T>::max() : static_cast<T>(1LL << 40);
    });
  return values;
}

void expectSame(const Fields& found, const Fields& expected) {
  for (const Field& field : expected) {
    const Field* other = found.find(field.name);
    ASSERT_NE(other, nullptr) << field.name;
    EXPECT_TRUE(other->values == field.values && other->components == field.components &&
                other->role == Role::Data)
        << field.name;
  }
}

class HDF5Formats : public FileTest, public ::testing::WithParamInterface<std::string> {
protected:
  std::string file() const { return "mesh." + GetParam(); }

  Mesh readPiece(int piece, int pieces) {
    const Format& format = *formatToRead(path(file()));
    Context context;
    Reader reader(format, {path(file())}, format.readOptions, context);
    return reader.read({.piece = piece, .pieces = pieces}, context);
  }
};

INSTANTIATE_TEST_SUITE_P(, HDF5Formats, ::testing::Values("h5m", "mir"),
                         [](const auto& test) { return test.param; });

TEST_P(HDF5Formats, GroupsAndFieldsOfEveryKindComeBackTwice) {
  Mesh original = strip();
  for (int type = 0; type <= static_cast<int>(ScalarType::Text); ++type)
    for (const int components : {1, 3}) {
      const auto scalar = static_cast<ScalarType>(type);
      const std::string name = nameOf(scalar) + std::to_string(components);
      original.pointFields.add({"p/\\é " + name, components, ramp(scalar, 7 * components)});
      original.cellFields.add({"_c" + name, components, ramp(scalar, 5 * components)});
      original.meshFields.add({"m" + name, components, ramp(scalar, 2 * components)});
    }
  original.pointFields.add({".", 1, ramp(ScalarType::Float32, 7)});
  original.cellFields.add({".", 1, ramp(ScalarType::Int16, 5)});
  original.cellFields.add({"GLOBAL_ID", 1, ramp(ScalarType::Int32, 5)});
  original.meshFields.add({"large", 1, ramp(ScalarType::Float64, 100000)});

  Mesh mesh = original;
  for (const Index level : {0, 3}) {
    write(file(), mesh, {{"Strict", true}, {"CompressionLevel", level}});
    mesh = read(file());
    EXPECT_EQ(warnings(), "");
    EXPECT_TRUE(mesh.points == original.points);
    EXPECT_EQ(membersOf(mesh), membersOf(original));
    expectSame(mesh.pointFields, original.pointFields);
    expectSame(mesh.cellFields, original.cellFields);
    expectSame(mesh.meshFields, original.meshFields);
  }
}

TEST_P(HDF5Formats, WhatCannotComeBackIsReported) {
  Mesh mesh = strip();
  mesh.cells.add(CellType::Vertex, {0});
  mesh.cellGroups.codes.push_back(Membership::none);
  mesh.meshFields.add({"note", 1, Strings{std::string("a\0b", 3)}});
  mesh.pointFields.add({"GroupId", 1, ramp(ScalarType::Int32, 7)});
  write(file(), mesh);
  EXPECT_TRUE(contains(warnings(), "vertex cells dropped: 1"));
  EXPECT_TRUE(contains(warnings(), "cut at a NUL character: 1 (\"note\")"));
  EXPECT_TRUE(contains(warnings(), "their names are taken: 1 (\"GroupId\")"));
  EXPECT_NE(read(file()).pointFields.find("GroupId (2)"), nullptr);
}

TEST_P(HDF5Formats, AnEmptyMeshComesBack) {
  write(file(), Mesh(), {{"Strict", true}});
  const Mesh mesh = read(file());
  EXPECT_EQ(mesh.pointCount() + mesh.cellCount(), 0);
}

TEST_P(HDF5Formats, PiecesTogetherAreTheMesh) {
  for (const auto& [count, pieces, level] :
       {std::tuple<Index, int, Index>{4, 7, 0}, {9000, 3, 0}, {9000, 2, 1}}) {
    Mesh whole = strip(count);
    whole.cellFields.add({"order", 1, identity(count + 1)});
    whole.pointFields.add({"place", 3, whole.points});
    write(file(), whole, {{"CompressionLevel", level}});
    Index next = 0;
    for (int piece = 0; piece < pieces; ++piece) {
      const Mesh mesh = readPiece(piece, pieces);
      EXPECT_LE(mesh.cellCount(), count / pieces + 1);
      EXPECT_TRUE(mesh.pointFields.find("place")->values == mesh.points);
      for (Index cell = 0; cell < mesh.cellCount(); ++cell, ++next)
        ASSERT_TRUE(mesh.cellIds[cell] == next &&
                    mesh.cellFields.find("order")->values.integer(cell) == next &&
                    cellSize(mesh, cell) == cellSize(whole, next) &&
                    mesh.cellGroups.mainGroup(cell) == whole.cellGroups.mainGroup(next));
    }
    EXPECT_EQ(next, count + 1);
  }
}

TEST_P(HDF5Formats, AFullDiskLeavesTheOldFile) {
  write(file(), strip());
  const std::string old = content(file());
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{2000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string error = errorOf([&] { write(file(), strip(1000)); });
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_TRUE(contains(error, file() + ": cannot write"));
  EXPECT_EQ(content(file()), old);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path("")), {}), 1);
}

TEST_P(HDF5Formats, AFileCutShortIsRefused) {
  write(file(), strip());
  const std::string whole = content(file());
  for (std::size_t size = 0; size < whole.size(); size += 397) {
    put(file(), whole.substr(0, size));
    EXPECT_TRUE(contains(readError(file()), file())) << size;
  }
}

TEST_P(HDF5Formats, TheOpenFileCanBeReplaced) {
  write(file(), strip(4));
  const Format& format = *formatToRead(path(file()));
  Context context;
  Reader reader(format, {path(file())}, format.readOptions, context);
  write(file(), strip(9));
  EXPECT_EQ(reader.read({}, context).cellCount(), 10);
}

TEST_P(HDF5Formats, ContentTellsTheFormat) {
  write(file(), strip());
  const Format* format = formatToWrite(file());
  EXPECT_EQ(formatToRead(put("nameless", content(file()))), format);
  EXPECT_FALSE(formatNamed(GetParam() == "mir" ? "H5M" : "MIR").canRead(path(file())));
  EXPECT_TRUE(format->canRead(put(file(), content(file()).substr(0, 100))));
  EXPECT_FALSE(format->canRead(put(file(), "text")));
  EXPECT_FALSE(format->canRead(path("")));
}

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
