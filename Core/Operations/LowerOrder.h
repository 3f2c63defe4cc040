#pragma once

#include "Core/Base/Export.h"
#include "Core/Operations/Split.h"

namespace meshbridge {

/// The first half of splitCells(): replaces the higher-order cells that a format lacks by
/// quadratic cells that it has, or by linear ones.
MESHBRIDGE_EXPORT void lowerOrder(Mesh& mesh, CellFilter accepts, Losses& losses);

} // namespace meshbridge
