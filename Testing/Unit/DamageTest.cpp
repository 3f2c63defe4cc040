// A quick, seeded pass of what the fuzzers do at length.
#include "Core/Format/Registry.h"
#include "Testing/Fuzz/Exercise.h"
#include "Testing/Fuzz/Inputs.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <filesystem>
#include <fstream>
#include <random>

namespace meshbridge::testing {
namespace {

class Damage : public FileTest {
protected:
  /// Cuts and changes a file in many ways. Each result must be read, or refused with an Error.
  void damage(const std::string& file) {
    const std::string kind = file.substr(file.rfind('.') + 1);
    const std::string whole = packInput(file);
    const Format& format = *formatToRead(file);
    const auto isRead = [&](std::string_view bytes) {
      return exercise(format, unpackInput(bytes, kind, path(".")));
    };
    ASSERT_TRUE(isRead(whole));
    if (const char* corpus = std::getenv("MESHBRIDGE_CORPUS"))
      std::ofstream(std::filesystem::path(corpus) / kind /
                    std::to_string(std::hash<std::string>()(whole)))
          << whole;

    int refusals = 0;
    for (std::size_t size = 0; size < whole.size(); size += whole.size() / 100 + 1)
      refusals += isRead(whole.substr(0, size)) ? 0 : 1;
    EXPECT_GT(refusals, 20) << file;
    // Changes to the structure of an HDF5 file would test HDF5, not us.
    std::mt19937 random(1);
    for (int round = 0; round < 200 && kind != "h5m" && kind != "mir"; ++round) {
      std::string bytes = whole;
      for (int changes = 1 + round % 3; changes > 0; --changes)
        bytes[random() % bytes.size()] =
            round % 2 == 0 ? static_cast<char>(random()) : "0129-. \n"[random() % 8];
      isRead(bytes);
    }
  }

  void damageSaved(const std::string& name, const Settings& settings = {}) {
    write(name, bar(2), settings);
    damage(path(name));
  }
};

TEST_F(Damage, MSH) {
  for (const char* version : {"2.2", "4.1"})
    for (const bool binary : {false, true})
      damageSaved("case.msh", {{"FormatVersion", std::string(version)}, {"Binary", binary}});
}

TEST_F(Damage, JMesh) {
  damageSaved("case.jmsh");
  damageSaved("case.bmsh");
}

TEST_F(Damage, MIXD) {
  damageSaved("case.minf", {{"SpaceTime", true}, {"NeighborCodes", true}});
  for (const CellType type : {CellType::Triangle6, CellType::Quad, CellType::Tetra10}) {
    write("case.minf", unitCell(type));
    damage(path("case.minf"));
  }
  damageSaved("case.minf");
}

TEST_F(Damage, HDF5) {
  damageSaved("case.h5m");
  damageSaved("case.mir");
}

} // namespace
} // namespace meshbridge::testing
