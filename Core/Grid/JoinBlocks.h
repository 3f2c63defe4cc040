#pragma once

#include "Core/Grid/Gathering.h"
#include "Core/Grid/MeshMessage.h"

namespace meshbridge {

/// Joins the pieces of each block, makes each named block a group, and joins the blocks.
Mesh joinBlocks(std::vector<BlockPiece> pieces, Losses& losses,
                const Gathering::Reconciler& reconcile);

} // namespace meshbridge
