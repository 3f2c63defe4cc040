// What H5M and MIR do alike.
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <csignal>
#include <filesystem>
#include <sys/resource.h>

namespace meshbridge::testing {
namespace {

using Strings = std::vector<std::string>;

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
    std::vector<int> owners(count + 1);
    for (int piece = 0; piece < pieces; ++piece) {
      const Mesh mesh = readPiece(piece, pieces);
      // The one cell of another dimension goes to the first piece.
      EXPECT_LE(mesh.cellCount(), (count + pieces - 1) / pieces + (piece == 0 ? 1 : 0));
      EXPECT_TRUE(mesh.pointFields.find("place")->values == mesh.points);
      for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
        const Index id = mesh.cellIds[cell];
        ++owners.at(id);
        ASSERT_TRUE(mesh.cellFields.find("order")->values.integer(cell) == id &&
                    cellSize(mesh, cell) == cellSize(whole, id) &&
                    mesh.cellGroups.mainGroup(cell) == whole.cellGroups.mainGroup(id));
      }
    }
    EXPECT_EQ(owners, std::vector<int>(count + 1, 1));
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

} // namespace
} // namespace meshbridge::testing
