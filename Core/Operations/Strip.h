#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Removes the fields that only the format of origin understands, and forgets the origin.
/// `structure` says what that format's Structure fields hold, if that is known.
void removeFormatFields(Mesh& mesh, const std::string& structure, Losses& losses);

/// Removes ghost cells, and the points that only they use. Returns the number of cells.
Index removeGhostCells(Mesh& mesh);

} // namespace meshbridge
