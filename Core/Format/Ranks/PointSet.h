#pragma once

#include "Core/Format/Choice.h"

#include <bit>

namespace meshbridge {

/// Some points of a large mesh, at the cost of two bits for each of its points.
class PointSet {
public:
  explicit PointSet(Index pointCount) : count_(pointCount), words_(pointCount / 64 + 1, 0) {}

  bool has(Index point) const { return (words_[point >> 6] >> (point & 63) & 1) != 0; }
  void add(Index point) { words_[point >> 6] |= std::uint64_t{1} << (point & 63); }
  void addPointsOf(const Cells& cells);
  void addAllBut(const PointSet& others);

  /// Must come between adding and placeOf(). Returns the points.
  Choice number();
  /// How many of the points come before this one.
  Index placeOf(Index point) const {
    return before_[point >> 6] +
           std::popcount(words_[point >> 6] & ((std::uint64_t{1} << (point & 63)) - 1));
  }
  /// Has cells that use the whole mesh's numbers use the places instead.
  void localize(Cells& cells) const;

private:
  Index count_;
  Buffer<std::uint64_t> words_;
  Buffer<Index> before_;
};

} // namespace meshbridge
