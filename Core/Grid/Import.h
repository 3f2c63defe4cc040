// The two halves of fromGrid(). Between them, the blocks of one mesh can be joined while they still
// share their tables.
#pragma once

#include "Core/Grid/Grid.h"

namespace meshbridge {

/// A mesh with Core's cells, whose groups and roles are still packed into fields.
Mesh importGeometry(Grid grid, WedgeSense sense, Losses& losses);

/// Takes groups, ids, origin and roles out of the fields.
void importModel(Mesh& mesh, Losses& losses);

} // namespace meshbridge
