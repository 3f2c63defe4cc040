// The geometry behind checking, matching and slicing, also on meshes that make no sense.
#include "Examples.h"
#include "Support.h"

#include "Core/Base/Error.h"
#include "Core/Compare/Compare.h"
#include "Core/Format/Filter.h"
#include "Core/Format/Joining.h"
#include "Core/Operations/Geometry/CellShape.h"

#include <random>

namespace meshbridge::testing {
namespace {

FilterResult applyFilter(const std::string& name, Mesh mesh) {
  Context context;
  const std::unique_ptr<Filter> filter = Filter::named(name, name);
  filter->origin = {0, 0, 0.5};
  filter->setInput(std::move(mesh), context);
  return filter->run(context);
}

bool fillSameRegion(const Mesh& input, const Mesh& reference) {
  Context context;
  Options options = compareOptions();
  options.set("Match", std::string("Region"));
  return compareMeshes(input, reference, options, context).isEqual();
}

TEST(CellShape, MeasuresCurvedCellsOfEveryKind) {
  for (const CellInfo& info : cellTable()) {
    if (info.type == info.linear || info.linear == CellType::Pyramid)
      continue;
    const int nodes = info.nodes > 0 ? info.nodes : completeNodeCount(info.linear, 4);
    Mesh mesh = unitCell(info.type, nodes);
    const double straight = totalSize(mesh, info.dimension);
    // A shear keeps areas and volumes, and a line that is only stretched unevenly its length.
    const std::span<double> xyz = mesh.points.as<double>();
    for (std::size_t i = 0; i < xyz.size(); i += 3)
      xyz[i + (info.dimension > 1 ? 1 : 0)] += 0.3 * xyz[i] * (1 - xyz[i]);
    CellShape shape(mesh);
    EXPECT_NEAR(shape.measure(0), straight, 1e-8) << info.name;
    EXPECT_GT(shape.bulge(), 0.05) << info.name;
    EXPECT_TRUE(applyFilter("CheckMesh", mesh).isValid.value()) << info.name;
    mesh.cells.flip(0);
    EXPECT_EQ(applyFilter("CheckMesh", mesh).isValid.value(), info.dimension < 3) << info.name;
  }
}

using Filters = FileTest;

TEST_F(Filters, MakeMergeRetagAndSliceAModel) {
  Mesh solid = bar(3);
  solid.cellGroups.codes = Buffer<std::int32_t>(solid.cellCount(), 0);
  write("a.h5m", solid, {{"Model", std::string("DAGMC")}, {"AddGraveyard", true}});
  std::vector<Mesh> models{read("a.h5m"), read("a.h5m")};
  for (std::size_t i = 1; i < models[1].points.as<double>().size(); i += 3)
    models[1].points.as<double>()[i] += 2;
  Losses losses;
  Context context;
  const std::unique_ptr<Filter> renamer = Filter::named("RenameGroups", "");
  renamer->options.set("Rename", std::vector<std::string>{"Volume 2=mat:lead"});
  renamer->setInput(joinMeshes(std::move(models), Joining::Models, losses), context);
  write("b.h5m", renamer->run(context).meshes[0]);

  EXPECT_TRUE(applyFilter("CheckMesh", read("b.h5m")).isValid.value());
  const Fields table = applyFilter("MeasureVolumes", read("b.h5m")).table;
  EXPECT_EQ(table.find("Material")->values.strings()[1], "mat:lead");
  EXPECT_NEAR(numbers(table, "Size")[1], 3, 1e-12);
  const Mesh section =
      applyFilter("FilledSlice", read("b.h5m", {{"HideGraveyard", true}})).meshes[0];
  EXPECT_NEAR(totalSize(section, 2), 6, 1e-12);
}

TEST_F(Filters, SurviveScrambledMeshes) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const Mesh sound = bar(3, seed % 2 == 0 ? CellType::Tetra : CellType::Hexahedron);
    Mesh mesh = sound;
    const auto below = [&](Index count) { return static_cast<Index>(random() % count); };
    for (unsigned i = 0; i < seed % 20; ++i)
      mesh.cells.connectivity.set(below(mesh.cells.connectivity.size()), below(mesh.pointCount()));
    const std::array oddities{1e300, -HUGE_VAL, std::nan(""), 1e30, -7.0};
    mesh.points.as<double>()[below(mesh.points.size())] = oddities[seed % oddities.size()];

    EXPECT_FALSE(fillSameRegion(mesh, sound)) << seed;
    EXPECT_FALSE(fillSameRegion(sound, mesh)) << seed;
    const bool isValid = applyFilter("CheckMesh", mesh).isValid.value();
    EXPECT_TRUE(!isValid || seed % oddities.size() > 2) << seed;
    const std::string error = errorOf([&] { applyFilter("FilledSlice", mesh); });
    EXPECT_TRUE(error.empty() || contains(error, "solids share a face")) << seed;
  }
}

} // namespace
} // namespace meshbridge::testing
