#pragma once

#include "Core/Grid/Grid.h"

namespace meshbridge {

/// Replaces the cells of VTK that Core's table lacks by cells that it has, which inherit their
/// fields. The array of degrees is used up.
void replaceForeignCells(Grid& grid, WedgeSense sense, Losses& losses);

} // namespace meshbridge
