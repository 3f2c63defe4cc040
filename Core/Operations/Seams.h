#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// NaN equals NaN here.
inline bool isSamePlace(const Vec3& p, const Vec3& q) {
  const auto same = [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); };
  return same(p.x, q.x) && same(p.y, q.y) && same(p.z, q.z);
}

/// Concatenates meshes, and joins the points that are the same node: those of one id if the meshes
/// share a numbering, else those of one position but for rounding. Points that one mesh keeps
/// apart are never joined.
Mesh joinAtSeams(std::vector<Mesh> parts, Losses& losses);

/// The items in the order of their ids.
Buffer<Index> orderByIds(const Buffer<Index>& ids);

/// For each point, an equal one of an earlier piece, or itself. Points that were distinct within a
/// piece stay so.
Buffer<Index> firstEqualAcrossPieces(const Mesh& mesh, const std::vector<Index>& pieceEnds);

/// mergePointsById(), with a report of the values that differ between the points of a node.
void joinSameNodes(Mesh& mesh, Losses& losses);

} // namespace meshbridge
