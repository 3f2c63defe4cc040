#pragma once

#include "Core/Operations/Split.h"

namespace meshbridge {

/// The first half of splitCells(): replaces the higher-order cells that a format lacks by
/// quadratic cells that it has, or by linear ones.
void lowerOrder(Mesh& mesh, CellFilter accepts, Losses& losses);

} // namespace meshbridge
