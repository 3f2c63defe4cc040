// Which cells share a face, an edge or an end.
#pragma once

#include "Core/Base/Hash.h"
#include "Core/Model/Cells.h"

#include <functional>

namespace meshbridge {

/// A face of a solid, an edge of a face or an end of a line; or a whole cell.
struct Side {
  static constexpr int whole = (1 << 20) - 1;

  Hash key; ///< of its corners, in any order
  std::uint64_t packed;

  Index cell() const { return static_cast<Index>(packed >> 21); }
  int index() const { return static_cast<int>(packed >> 1 & whole); }
  bool isWhole() const { return index() == whole; }
  /// Differs between two sides on the same corners if they run opposite ways.
  bool isReversed() const { return (packed & 1) != 0; }
};

/// Replaces the content of `corners` with those of a side, in order.
void getSideCorners(const Cells& cells, Index cell, int side, std::vector<Index>& corners);

/// Sides, sorted so that those on the same corners stand together.
class SideTable {
public:
  static constexpr int none = -1;

  /// Has the sides of the cells of one dimension, and the whole cells of another. Points with the
  /// same entry in `sites` count as one. Sides that this shrinks to less than a side are left out.
  SideTable(const Cells& cells, std::span<const Index> sites, int ofSides, int ofWholes);

  using Match = std::span<const Side>;
  /// Calls visit() for each run of sides on the same corners, which are in the order of the cells.
  void forEach(const std::function<void(Match)>& visit) const;

private:
  Buffer<Side> sides_;
};

} // namespace meshbridge
