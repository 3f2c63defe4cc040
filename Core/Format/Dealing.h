#pragma once

#include "Core/Format/Choice.h"

namespace meshbridge {

/// Cells of one dimension that follow each other. A list of these covers the mesh, in order.
struct CellRun {
  Range cells;
  int dimension = 0;
};

/// Deals out whole stored partitions, given that of each cell. With none, a piece gets an even
/// share of each dimension, since ParaView's filters expect on the first rank what any rank has.
Choice dealCells(std::span<const CellRun> runs, std::span<const std::int32_t> partitions,
                 const Request& request);

/// The same for `count` cells of one dimension.
Choice dealCells(Index count, std::span<const std::int32_t> partitions, const Request& request);

/// The same, given the partition of each run.
Choice dealBlocks(std::span<const CellRun> runs, std::span<const std::int32_t> partitions,
                  const Request& request);

} // namespace meshbridge
