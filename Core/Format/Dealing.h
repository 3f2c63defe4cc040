#pragma once

#include "Core/Format/Choice.h"

namespace meshbridge {

/// The cells that one piece is dealt.
struct Hand {
  Choice cells;
  Index dealt = 0; ///< as in Part

  /// Says that the part has all points, and these cells of the whole mesh.
  void mark(Part& part) const;
};

/// Deals out whole stored partitions, given that of each of `count` cells; with none, even shares.
Hand dealCells(Index count, std::span<const std::int32_t> partitions, const Request& request);

/// The same for blocks of cells that follow each other, given the partition of each block.
Hand dealBlocks(std::span<const Range> blocks, std::span<const std::int32_t> partitions,
                const Request& request);

} // namespace meshbridge
