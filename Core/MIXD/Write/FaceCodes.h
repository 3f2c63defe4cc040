#pragma once

#include "Core/MIXD/Write/Elements.h"

namespace meshbridge::mixd {

/// A cell that may lie on a face of an element.
struct BoundaryCell {
  std::array<Index, 4> corners; ///< by their numbers in the whole mesh
  int cornerCount;
  int nodes;
  std::int32_t code; ///< of its groups
  /// That of the face in the whole mrng, or -1.
  Index place = -1;
};

/// The cells `others` of all ranks, each with the face that it lies on. Of two elements, a cell
/// goes to the one that it faces away from. One in no group, as on the seam of two partitions, goes
/// to neither: its code would make a wall of it.
Buffer<BoundaryCell> findFaces(const Mesh& mesh, const Elements& elements,
                               const Buffer<Index>& others, const Spread& spread, Losses& losses);

/// Gives each inner face that has no code the negated number of the element across it.
void addNeighbours(const Mesh& mesh, const Elements& elements, const Spread& spread,
                   Buffer<std::int32_t>& codes);

} // namespace meshbridge::mixd
