#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Joins meshes without merging points. Groups and fields are matched by name, and a part that
/// lacks a field gets missing values. Fields of one name but unlike shape are kept apart.
MESHBRIDGE_EXPORT Mesh concatenate(std::vector<Mesh> parts, Losses& losses);

/// For each point, the first point at exactly the same position.
MESHBRIDGE_EXPORT Buffer<Index> firstEqualPoints(const Mesh& mesh);

/// Merges each point p into firstEqual[p] <= p, keeping the order of the points that remain.
MESHBRIDGE_EXPORT void mergePoints(Mesh& mesh, std::span<const Index> firstEqual);

/// Merges points of one id and one position, and puts the points in the order of their ids.
/// The id alone would not do: a filter may have given a new point an old id.
MESHBRIDGE_EXPORT void mergePointsById(Mesh& mesh);

/// Joins the pieces of one mesh. Seam points are merged by their ids or, without ids, by position.
/// With ids, points and cells return to the order of the whole mesh.
MESHBRIDGE_EXPORT Mesh joinPieces(std::vector<Mesh> pieces, Losses& losses);

} // namespace meshbridge
