#include "Core/Operations/GhostLayer.h"

#include "Core/Model/Names.h"
#include "Core/Operations/MapPoints.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Seams.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

void markAsGhosts(Mesh& mesh, std::uint8_t flag) {
  if (mesh.pointFields.find(names::ghosts) == nullptr)
    mesh.pointFields.add({names::ghosts, 1, Buffer<std::uint8_t>(mesh.pointCount(), flag)});
  if (mesh.cellFields.find(names::ghosts) == nullptr)
    mesh.cellFields.add({names::ghosts, 1, Buffer<std::uint8_t>(mesh.cellCount(), flag)});
}

/// Drops the ghosts' points that the piece has too. Their cells then count points from the end of
/// the piece's, so these get negative numbers. The ids of the ghosts must rise.
void sharePoints(Mesh& ghosts, const Mesh& piece) {
  Buffer<Index> places(ghosts.pointCount(), 0);
  Buffer<std::uint8_t> isNew(ghosts.pointCount(), 1);
  const Buffer<Index>& ids = ghosts.pointIds;
  for (Index point = 0; point < piece.pointIds.size(); ++point) {
    const auto [first, end] = std::equal_range(ids.begin(), ids.end(), piece.pointIds[point]);
    for (Index ghost = first - ids.begin(); ghost < end - ids.begin(); ++ghost)
      if (isNew[ghost] != 0 && isSamePlace(ghosts.point(ghost), piece.point(point))) {
        isNew[ghost] = 0;
        places[ghost] = point - piece.pointCount();
      }
  }
  for (Index ghost = 0, next = 0; ghost < places.size(); ++ghost)
    if (isNew[ghost] != 0)
      places[ghost] = next++;
  Cells cells = std::exchange(ghosts.cells, {});
  keepPoints(ghosts, isNew);
  if (piece.pointCount() > IndexArray::narrowLimit)
    cells.connectivity.widen();
  mapPoints(cells, [&](Index point) { return places[point]; });
  ghosts.cells = std::move(cells);
}

} // namespace

GhostLayer::GhostLayer(const Mesh& piece) {
  if (std::ranges::is_sorted(piece.cellIds)) {
    cells_ = piece.cellIds;
  } else {
    sortedCells_ = piece.cellIds;
    std::sort(sortedCells_.begin(), sortedCells_.end());
    cells_ = sortedCells_;
  }
  const Buffer<std::uint8_t> used = usedPoints(piece);
  for (Index point = 0; point < piece.pointIds.size(); ++point)
    if (used[point] != 0)
      points_.push_back(piece.pointIds[point]);
  std::sort(points_.begin(), points_.end());
}

void GhostLayer::addFrom(Mesh part) {
  if (part.pointIds.empty())
    return;
  Buffer<std::uint8_t> isShared(part.pointCount());
  for (Index point = 0; point < isShared.size(); ++point)
    isShared[point] = std::ranges::binary_search(points_, part.pointIds[point]) ? 1 : 0;
  const auto touches = [&](Index cell) {
    for (int i = 0; i < part.cells.nodeCount(cell); ++i)
      if (isShared[part.cells.node(cell, i)] != 0)
        return true;
    return false;
  };
  Buffer<Index> ghosts;
  for (Index cell = 0; cell < part.cellCount(); ++cell)
    if (const Index id = part.cellIds[cell];
        id >= 0 && touches(cell) && !std::binary_search(cells_.begin(), cells_.end(), id))
      ghosts.push_back(cell);
  if (ghosts.empty())
    return;
  keepCells(part, ghosts);
  keepPoints(part, usedPoints(part));
  part.meshFields = {};
  markAsGhosts(part, 1);
  found_.push_back(std::move(part));
}

void GhostLayer::addTo(Mesh& piece) {
  points_ = {};
  markAsGhosts(piece, 0);
  if (found_.empty())
    return;
  Losses none;
  Mesh ghosts = concatenate(std::move(found_), none);
  mergePointsById(ghosts);
  sharePoints(ghosts, piece);
  std::vector<Mesh> both;
  both.push_back(std::move(piece));
  both.push_back(std::move(ghosts));
  piece = concatenate(std::move(both), none);
}

} // namespace meshbridge
