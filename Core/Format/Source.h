#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Export.h"
#include "Core/Model/Mesh.h"

#include <array>
#include <memory>
#include <set>

namespace meshbridge {

class Excerpts;

struct ArrayInfo {
  std::string name;
  bool ticked = true; ///< read unless the user says otherwise
};

/// What a file offers.
struct Description {
  std::vector<std::string> groups;
  std::vector<ArrayInfo> pointArrays;
  std::vector<ArrayInfo> cellArrays;
  std::vector<double> times; ///< rising; empty if the file has no time
  bool meshChanges = false;  ///< readMesh() depends on the step
  /// Groups that are part of another, as parent and child: a DAGMC material and its volume.
  std::vector<std::pair<std::string, std::string>> nesting = {};
  /// Groups that enclose the mesh and would hide it, as a DAGMC model's graveyard does.
  std::vector<std::string> enclosures = {};
  bool hasAnyTime = false; ///< the mesh can be read between the steps too
};

/// What to read.
struct Request {
  std::set<std::string> skippedPointArrays;
  std::set<std::string> skippedCellArrays;
  std::array<bool, 4> dimensions{true, true, true, true};
  std::set<std::string> groups; ///< none: the whole mesh
  bool fixInvertedCells = false;
  Index step = 0;
  int piece = 0;
  int pieces = 1;
  int ghostLevels = 0; ///< layers of other pieces' cells to add; the Reader sees to it
  /// In place of that of the step, where the Description allows any.
  std::optional<double> time = {};

  bool wantsPointArray(const std::string& name) const { return !skippedPointArrays.contains(name); }
  bool wantsCellArray(const std::string& name) const { return !skippedCellArrays.contains(name); }
  bool operator==(const Request&) const = default;
};

/// How much of the mesh a Source read.
enum class Share : std::uint8_t {
  Whole,    ///< everything; the Reader cuts out the piece
  Cells,    ///< all points, but only the piece's cells, whose places `cellIds` gives
  Isolated, ///< only the piece's cells (`cellIds`) and points (`pointIds`, if they have any)
};

struct Part {
  Mesh mesh;
  Share share = Share::Whole;
  /// For Share::Whole: the stored partition of each cell, if any; pieces are then made of these.
  Buffer<std::int32_t> partitions = {};
  /// For Share::Cells: how many cells, or stored partitions, were dealt out among the pieces.
  Index dealt = 0;
};

/// The fields of one time step, for all points and cells of the whole mesh.
struct StepFields {
  Fields pointFields;
  Fields cellFields;
};

/// An open file of one format. The Reader applies the Request to whatever a Source returns, so a
/// Source looks at the Request only to save work.
class MESHBRIDGE_EXPORT Source {
public:
  virtual ~Source() = default;

  /// Called once, first. It should not decode bulk data that it can leave for later.
  virtual Description describe(Context& context) = 0;
  /// The mesh with all its groups and steady fields. May be called again, with another request.
  virtual Part readMesh(const Request& request, Context& context) = 0;
  /// The fields that change with time. Called after readMesh(), once for each step shown.
  virtual StepFields readStep(const Request& /*request*/, Context& /*context*/) { return {}; }
  /// For one piece of several: a way to read it alone, or null if readMesh() must serve. The
  /// arguments must outlive the result.
  virtual std::shared_ptr<Excerpts> excerpts(const Request& /*request*/, Context& /*context*/) {
    return nullptr;
  }
};

} // namespace meshbridge
