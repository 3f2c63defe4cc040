#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// For a format whose groups hold only cells: appends a vertex cell for each point that is in a
/// group, and makes the group one of those cells.
MESHBRIDGE_EXPORT void makeVertexCellsOfPointGroups(Mesh& mesh, Losses& losses);

} // namespace meshbridge
