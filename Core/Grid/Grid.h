// A mesh as VTK lays it out. A front end adopts or copies these arrays, and decides nothing.
#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Which way the front end's VTK turns its wedges. Lagrange wedges always have Gmsh's sense.
enum class WedgeSense : std::uint8_t {
  Gmsh,    ///< the normal of nodes 0-1-2 points towards 3-4-5, as in Core and from VTK 9.7 on
  Mirrored ///< it points away from them
};

/// The arrays of a vtkUnstructuredGrid. Groups, ids and roles are among the fields.
struct Grid {
  Array points;
  /// Offsets and connectivity have one width. On the way into Core, types may be any of VTK's.
  Cells cells;
  /// On the way out of Core, a field whose role is not Data is best kept out of menus.
  Fields pointFields;
  Fields cellFields;
  Fields meshFields;

  /// On the way into Core: the fields that VTK has as HigherOrderDegrees and GlobalIds, if any.
  std::string degreesArray;
  std::string pointIdsArray;
};

MESHBRIDGE_EXPORT Grid toGrid(Mesh mesh, WedgeSense sense);

/// The reverse, for any grid: one that filters have changed, or that another reader made.
MESHBRIDGE_EXPORT Mesh fromGrid(Grid grid, WedgeSense sense, Losses& losses);

/// Converts between Core's sense of wedges and `sense`, either way.
MESHBRIDGE_EXPORT void turnWedges(Cells& cells, WedgeSense sense);

/// Replaces arrays of text by arrays of bytes, for a file whose readers know only numbers.
/// fromGrid() restores them.
MESHBRIDGE_EXPORT void storeTextsAsBytes(Grid& grid, Losses& losses);

/// The strings of a field-data array that storeTextsAsBytes() has replaced.
MESHBRIDGE_EXPORT std::vector<std::string> splitTexts(std::string_view bytes);

} // namespace meshbridge
