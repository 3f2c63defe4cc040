#pragma once

#include "Core/Format/Source.h"

namespace meshbridge {

struct Range {
  Index first = 0;
  Index end = 0;

  Index size() const { return end - first; }
};

/// The requested piece's even share of `count` items.
Range shareOf(Index count, const Request& request);

/// The cells of the requested piece, given each cell's stored partition. Partitions are dealt out
/// whole; cells with a negative one go to piece 0.
Buffer<Index> cellsOfPiece(std::span<const std::int32_t> partitions, const Request& request);

/// Reduces what a Source read to the requested piece.
Mesh cutPiece(Part part, const Request& request);

} // namespace meshbridge
