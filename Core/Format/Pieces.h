#pragma once

#include "Core/Base/Export.h"
#include "Core/Format/Source.h"

namespace meshbridge {

struct Range {
  Index first = 0;
  Index end = 0;

  Index size() const { return end - first; }
};

/// The requested piece's even share of `count` items.
MESHBRIDGE_EXPORT Range shareOf(Index count, const Request& request);

struct Deal {
  Buffer<Index> cells;  ///< those of the requested piece
  Index partitions = 0; ///< how many there are in all
};

/// Deals out whole partitions, given that of each cell. Cells with a negative one go to piece 0.
MESHBRIDGE_EXPORT Deal dealPartitions(std::span<const std::int32_t> partitions,
                                      const Request& request);

/// Reduces what a Source read to the requested piece.
MESHBRIDGE_EXPORT Mesh cutPiece(Part part, const Request& request);

} // namespace meshbridge
