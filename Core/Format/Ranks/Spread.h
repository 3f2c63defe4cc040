#pragma once

#include "Core/Base/Team.h"
#include "Core/Format/Pieces.h"
#include "Core/Format/Sink.h"
#include "Core/Operations/Split.h"

namespace meshbridge {

/// How a mesh lies on the ranks that save it. Each has a stretch of the cells and owns a stretch of
/// the points, in the order of the ranks. It also has copies of the other points that its cells
/// use. All have the same groups, overlaps, field data and kinds of fields.
///
/// By default it stands for a whole mesh on one rank.
struct Spread {
  Team team;
  /// Of each of this rank's points in the whole mesh, rising.
  Buffer<Index> numbers;
  Range own;
  Index total = 0;
  /// 1 for each point that another rank has too.
  Buffer<std::uint8_t> isShared;

  Index numberOf(Index point) const { return numbers.empty() ? point : numbers[point]; }
  /// The reverse; -1 if this rank lacks it.
  Index find(Index number) const;
  Range ownPoints(const Mesh& mesh) const {
    return team.isAlone() ? Range{0, mesh.pointCount()} : own;
  }
  Slot slotOfPoints(const Mesh& mesh) const {
    return team.isAlone() ? Slot{0, mesh.pointCount(), mesh.pointCount()}
                          : Slot{numbers[own.first], own.size(), total};
  }
};

/// That of a save. A program that calls a Sink by itself may have given none.
inline Spread takeSpread(const Saving& saving) {
  return saving.spread != nullptr ? std::move(*saving.spread) : Spread();
}

/// Turns each rank's piece of a mesh into its part of a Spread. Points and cells get the order that
/// joinPieces() would give them. Throws NeedsWholeMesh if the pieces are unlike or tiny, or have
/// polyhedra or arrays of text.
Spread spreadMesh(Mesh& mesh, const Team& team, Losses& losses);

/// splitCells() for a part. Throws NeedsWholeMesh where that would add points or reach other cells.
void splitCells(Mesh& mesh, CellFilter accepts, const Team& team, Losses& losses);

/// Whether any two points of the whole mesh have the same position.
bool haveEqualPoints(const Mesh& mesh, const Spread& spread);

/// Lists the keys that any rank has, in the order in which they first come.
template <class Key>
std::vector<Key> uniteKeys(const Team& team, const std::vector<Key>& own) {
  std::vector<Key> all;
  std::set<Key> seen;
  for (const Key& key : team.gather(Buffer<Key>(std::span(own))))
    if (seen.insert(key).second)
      all.push_back(key);
  return all;
}

} // namespace meshbridge
