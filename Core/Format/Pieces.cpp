#include "Core/Format/Pieces.h"

#include "Core/Format/Dealing.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Ghosts repeat the cells of a partition that is not in the file. Among pieces they would be
/// taken for copies of another piece's cells.
void dropGhosts(Mesh& mesh, Buffer<Index>& cells) {
  const Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (ghosts == nullptr)
    return;
  const auto isGhost = [&](Index cell) { return ghosts->values.integer(cell) != 0; };
  cells.resize(std::remove_if(cells.begin(), cells.end(), isGhost) - cells.begin());
  mesh.cellFields.remove(names::ghosts);
}

Buffer<CellRun> runsOf(const Cells& cells) {
  Buffer<CellRun> runs;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    const int dimension = dimensionOf(cells.types[cell]);
    if (runs.empty() || runs.back().dimension != dimension)
      runs.push_back({{cell, cell}, dimension});
    ++runs.back().cells.end;
  }
  return runs;
}

void keepOwnCells(Part& part, const Request& request) {
  Mesh& mesh = part.mesh;
  const bool isWhole = part.share == Share::Whole;
  if (!isWhole && mesh.cellFields.find(names::ghosts) == nullptr)
    return;
  // A partition of which there are only ghosts would leave a piece without cells.
  if (const Field* ghosts = mesh.cellFields.find(names::ghosts); ghosts != nullptr && isWhole)
    for (Index cell = 0; cell < part.partitions.size(); ++cell)
      if (ghosts->values.integer(cell) != 0)
        part.partitions[cell] = -1;
  Buffer<Index> cells = isWhole ? dealCells(runsOf(mesh.cells), part.partitions, request).items()
                                : identity(mesh.cellCount());
  dropGhosts(mesh, cells);
  keepCells(mesh, cells);
}

/// Marks the points that the piece keeps even if its cells do not use them, since a point that no
/// cell uses must be in some piece too.
Buffer<std::uint8_t> markLoosePoints(const Part& part, const Request& request) {
  if (part.share == Share::Whole && request.piece == 0) {
    Buffer<std::uint8_t> marks = usedPoints(part.mesh);
    for (std::uint8_t& mark : marks)
      mark ^= 1;
    return marks;
  }
  // Without the other pieces' cells such points cannot be told, so each piece keeps an even share
  // of all. A piece without cells keeps none, as VTK's ghost generator would fail on it.
  Buffer<std::uint8_t> marks(part.mesh.pointCount(), 0);
  Request filled = request;
  filled.pieces = static_cast<int>(std::clamp<Index>(part.dealt, 1, request.pieces));
  if (part.share == Share::Cells && filled.piece < filled.pieces) {
    const Range share = shareOf(marks.size(), filled);
    std::fill(marks.begin() + share.first, marks.begin() + share.end, 1);
  }
  return marks;
}

void keepUsedPointsAnd(Mesh& mesh, const Buffer<std::uint8_t>& others) {
  Buffer<std::uint8_t> keep = usedPoints(mesh);
  for (Index point = 0; point < keep.size(); ++point)
    keep[point] |= others[point];
  keepPoints(mesh, keep);
}

} // namespace

Range shareOf(Index count, const Request& request) {
  const auto startOf = [&](Index piece) {
    return count / request.pieces * piece + std::min(piece, count % request.pieces);
  };
  return {startOf(request.piece), startOf(request.piece + 1)};
}

Mesh cutPiece(Part part, const Request& request) {
  if (request.pieces == 1)
    return std::move(part.mesh);
  const Buffer<std::uint8_t> loosePoints = markLoosePoints(part, request);
  keepOwnCells(part, request);
  if (part.share != Share::Isolated)
    keepUsedPointsAnd(part.mesh, loosePoints);
  return std::move(part.mesh);
}

} // namespace meshbridge
