#include "Core/Format/Pieces.h"

#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Ghosts repeat the cells of a partition that is not in the file. Among pieces they would be
/// taken for copies of another piece's cells.
bool isGhost(const Field* ghosts, Index cell) {
  return ghosts != nullptr && ghosts->values.integer(cell) != 0;
}

} // namespace

Range shareOf(Index count, const Request& request) {
  const auto startOf = [&](Index piece) {
    return count / request.pieces * piece + std::min(piece, count % request.pieces);
  };
  return {startOf(request.piece), startOf(request.piece + 1)};
}

Deal dealPartitions(std::span<const std::int32_t> partitions, const Request& request) {
  std::set<std::int32_t> distinct;
  for (std::size_t i = 0; i < partitions.size(); ++i)
    if (partitions[i] >= 0 && (i == 0 || partitions[i] != partitions[i - 1]))
      distinct.insert(partitions[i]);
  const std::vector<std::int32_t> sorted(distinct.begin(), distinct.end());
  const Range share = shareOf(sizeOf(sorted), request);
  Buffer<Index> cells;
  for (Index cell = 0; cell < sizeOf(partitions); ++cell) {
    const std::int32_t partition = partitions[cell];
    if (partition < 0 ? request.piece == 0
                      : share.size() > 0 && partition >= sorted[share.first] &&
                            partition <= sorted[share.end - 1])
      cells.push_back(cell);
  }
  return {std::move(cells), sizeOf(sorted)};
}

Mesh cutPiece(Part part, const Request& request) {
  Mesh& mesh = part.mesh;
  if (request.pieces == 1)
    return std::move(mesh);
  Buffer<std::uint8_t> extraPoints;
  if (part.share == Share::Whole && request.piece == 0) {
    extraPoints = usedPoints(mesh);
    for (std::uint8_t& mark : extraPoints)
      mark ^= 1;
  }

  const Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (part.share == Share::Whole || ghosts != nullptr) {
    Buffer<Index> cells;
    if (part.share == Share::Whole && !part.partitions.empty()) {
      cells = dealPartitions(part.partitions, request).cells;
    } else {
      const Range share = part.share == Share::Whole ? shareOf(mesh.cellCount(), request)
                                                     : Range{0, mesh.cellCount()};
      for (Index cell = share.first; cell < share.end; ++cell)
        cells.push_back(cell);
    }
    const auto kept = std::remove_if(cells.begin(), cells.end(),
                                     [&](Index cell) { return isGhost(ghosts, cell); });
    cells.resize(kept - cells.begin());
    mesh.cellFields.remove(names::ghosts);
    keepCells(mesh, cells);
  }
  if (part.share == Share::Isolated)
    return std::move(mesh);

  // Points that no cell uses must be in some piece too. Without the other pieces' cells they
  // cannot be told, so each piece then keeps an even share of all points. A piece without cells
  // keeps none, as VTK's ghost generator would fail on it.
  Buffer<std::uint8_t> keep = usedPoints(mesh);
  for (Index point = 0; point < extraPoints.size(); ++point)
    keep[point] |= extraPoints[point];
  Request filled = request;
  filled.pieces = static_cast<int>(std::clamp<Index>(part.dealt, 1, request.pieces));
  if (part.share == Share::Cells && filled.piece < filled.pieces) {
    const Range share = shareOf(mesh.pointCount(), filled);
    std::fill(keep.begin() + share.first, keep.begin() + share.end, 1);
  }
  keepPoints(mesh, keep);
  return std::move(mesh);
}

} // namespace meshbridge
