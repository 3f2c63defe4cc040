#pragma once

#include "Core/H5M/IdSpace.h"

namespace meshbridge::h5m {

/// The id that each point and cell had in the file it was read from, or 0. Filters may have
/// removed or repeated any of them.
struct Origins {
  Origins(const Mesh& mesh, const IdSpace& ids);

  Buffer<Index> points;
  Buffer<Index> cells;
  Buffer<Index> flipped; ///< the cells that the reader turned around
};

/// From the ids of the file that was read to those of the file being written.
class IdMap {
public:
  struct Pair {
    Index from;
    Index to;
    auto operator<=>(const Pair&) const = default;
  };

  void add(Index from, Index to) {
    if (from > 0)
      pairs_.push_back({from, to});
  }
  /// Must come between adding and looking up.
  void sort();

  std::span<const Pair> within(Run ids) const;
  /// The first new id for an old one, or 0.
  Index operator()(Index id) const;

private:
  Buffer<Pair> pairs_;
};

} // namespace meshbridge::h5m
