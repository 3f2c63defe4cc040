// Append Datasets and Merge Blocks keep the field data of their first input only, so the cells of
// the others would be taken for members of its groups. A mark on each cell exposes that.
#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Marks the cells, and the mesh, with a hash of its groups. Comes before packIntoFields().
MESHBRIDGE_EXPORT void markGroupSource(Mesh& mesh);

/// Whether two marks are of meshes with the same groups, whatever their overlaps.
MESHBRIDGE_EXPORT bool haveSameGroups(Index mark, Index other);

/// Removes the marks, and takes cells with a foreign one out of the packed groups.
MESHBRIDGE_EXPORT void checkGroupSource(Mesh& mesh, Losses& losses);

} // namespace meshbridge
