#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Keeps the cells `ids`, in that order, with their fields and groups. All points stay.
MESHBRIDGE_EXPORT void keepCells(Mesh& mesh, std::span<const Index> ids);

/// Replaces the cells by `cells`, of which each takes fields and groups from its entry in
/// `parents`; -1 gives missing values and no group.
MESHBRIDGE_EXPORT void replaceCells(Mesh& mesh, Cells cells, std::span<const Index> parents);

/// 1 for each point that a cell uses, else 0.
MESHBRIDGE_EXPORT Buffer<std::uint8_t> usedPoints(const Mesh& mesh);

/// Keeps the points with a non-zero mark, which must include all that cells use.
MESHBRIDGE_EXPORT void keepPoints(Mesh& mesh, std::span<const std::uint8_t> marks);

/// Makes old point oldOfNew[i] the point i, and has cells use newOfOld[p] in place of p.
MESHBRIDGE_EXPORT void renumberPoints(Mesh& mesh, std::span<const Index> oldOfNew,
                                      std::span<const Index> newOfOld);

/// Gives each cell points of its own, in the order of the connectivity.
MESHBRIDGE_EXPORT void unsharePoints(Mesh& mesh);

} // namespace meshbridge
