// Whether one mesh is sound.
#pragma once

#include "Core/Base/Context.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

/// What is wrong with a cell. Of several faults, the one listed first is shown.
enum class Fault : std::uint8_t {
  None,
  NotFinite,
  Degenerate,
  Inverted,
  Repeated,
  Misturned,
  SharedByThree,
  Loose,
  Leaky,
  Mislinked,
  InsideOut,
  Crossing,
  Enclosed,
  Material
};
inline constexpr std::array faultNames{"Sound",           "Not finite",        "Degenerate",
                                       "Inverted",        "Repeated",          "Mixed orientation",
                                       "Shared by three", "Loose boundary",    "Not watertight",
                                       "Wrong senses",    "Inside out",        "Crossing",
                                       "Inside another",  "No material or two"};

namespace names {
inline constexpr const char* fault = "Fault";
inline constexpr const char* faultNames = "FaultNames";
inline constexpr const char* valid = "Valid";
} // namespace names

/// One kind of fault, or a note about something that does no harm.
struct Finding {
  std::string what;
  bool isFault = false;
  Index count = 0;
  std::vector<std::string> places = {}; ///< the first few

  std::string where() const;
  std::string text() const;
};

struct Checkup {
  Buffer<std::uint8_t> faults;   ///< the Fault of each cell
  std::vector<Finding> findings; ///< faults first

  bool isValid() const { return findings.empty() || !findings.front().isFault; }
};

/// What the format of a mesh knows beyond its cells.
struct FileFacts {
  /// In the file's own numbering.
  std::function<std::string(Index)> nameOfCell;
  std::function<std::string(Index)> nameOfPoint;
  /// Tells the surfaces of one group apart, if anything does.
  const Field* surfaces = nullptr;
  std::optional<Shells> model = {}; ///< of DAGMC
};

Checkup checkMesh(const Mesh& mesh, const FileFacts& facts, Context& context);

/// The faults of a DAGMC model's volumes alone.
std::vector<Finding> checkModel(const Shells& model);

} // namespace meshbridge
