#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Export.h"
#include "Core/Base/Options.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// What is wrong with a cell or a point. Of several faults, the one listed first is shown.
enum class Status : std::uint8_t {
  Same,
  Extra,
  Moved,
  Flipped,
  Misordered,
  GroupChanged,
  FieldDiffers
};
inline constexpr std::array statusNames{"Same",       "Extra",         "Moved",        "Flipped",
                                        "Misordered", "Group changed", "Field differs"};

/// The names of the arrays in which a comparison is shown.
namespace names {
inline constexpr const char* status = "Status";
inline constexpr const char* pointStatus = "PointStatus";
inline constexpr const char* distance = "Distance";
inline constexpr const char* statusNames = "StatusNames";
inline constexpr const char* equal = "Equal";
} // namespace names

/// One kind of difference: how many things it affects and, for values, by how much at most.
struct Difference {
  std::string what;
  Index count = 0;
  double largest = 0;
};

struct MESHBRIDGE_EXPORT Comparison {
  /// The statuses, distances and field differences of the input's points and cells.
  Fields pointFields;
  Fields cellFields;
  /// The cells of the reference that the input lacks.
  Buffer<Index> missingCells;
  /// All that was checked, with a count of 0 where nothing was found.
  std::vector<Difference> differences;
  /// What differs, but does not count towards the verdict.
  std::vector<Difference> notes = {};
  /// If the meshes differ: the likeliest cause, where one fits.
  std::string cause = {};
  bool isByRegion = false;

  bool isEqual() const;
};

/// Match, the tolerances, and what to compare.
MESHBRIDGE_EXPORT Options compareOptions();

/// Matches points by position and cells by their points, whatever their numbering; or, with Match
/// set to Region, the space that each group fills.
MESHBRIDGE_EXPORT Comparison compareMeshes(const Mesh& input, const Mesh& reference,
                                           const Options& options, Context& context);

} // namespace meshbridge
