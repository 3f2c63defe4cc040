#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Base/Team.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Removes the fields that only the format of origin understands, and forgets the origin.
MESHBRIDGE_EXPORT void dropFormatFields(Mesh& mesh, Losses& losses);

/// Removes ghost cells, and the points that only they use. Returns the number of cells.
MESHBRIDGE_EXPORT Index dropGhostCells(Mesh& mesh);

/// Replaces the groups of cells by one group for each value of an integer cell array. Throws an
/// Error about `file` if there is no such array.
MESHBRIDGE_EXPORT void groupByArray(Mesh& mesh, const std::string& array, const std::string& file,
                                    Losses& losses);
/// The same for the part of each rank.
void groupByArray(Mesh& mesh, const std::string& array, const std::string& file, Losses& losses,
                  const Team& team);

} // namespace meshbridge
