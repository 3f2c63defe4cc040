#include "Core/Format/Dealing.h"

namespace meshbridge {
namespace {

std::vector<std::int32_t> distinctPartitions(std::span<const std::int32_t> partitions) {
  std::set<std::int32_t> distinct;
  for (std::size_t i = 0; i < partitions.size(); ++i)
    if (partitions[i] >= 0 && (i == 0 || partitions[i] != partitions[i - 1]))
      distinct.insert(partitions[i]);
  return {distinct.begin(), distinct.end()};
}

/// cellsOf(i) gives the cells that lie in partitions[i].
template <class CellsOf>
Hand dealAmong(Index count, std::span<const std::int32_t> partitions, const CellsOf& cellsOf,
               const Request& request) {
  if (partitions.empty())
    return {Choice(shareOf(count, request)), count};
  const std::vector<std::int32_t> all = distinctPartitions(partitions);
  const Range share = shareOf(sizeOf(all), request);
  const auto isOwn = [&](std::int32_t partition) {
    if (partition < 0)
      return request.piece == 0;
    return share.size() > 0 && partition >= all[share.first] && partition <= all[share.end - 1];
  };
  Hand hand{Choice(), sizeOf(all)};
  for (Index i = 0; i < sizeOf(partitions); ++i)
    if (isOwn(partitions[i]))
      hand.cells.append(cellsOf(i));
  return hand;
}

} // namespace

void Hand::mark(Part& part) const {
  part.share = Share::Cells;
  part.dealt = dealt;
  part.mesh.cellIds = cells.items();
}

Hand dealCells(Index count, std::span<const std::int32_t> partitions, const Request& request) {
  const auto alone = [](Index cell) { return Range{cell, cell + 1}; };
  return dealAmong(count, partitions, alone, request);
}

Hand dealBlocks(std::span<const Range> blocks, std::span<const std::int32_t> partitions,
                const Request& request) {
  const auto cellsOf = [&](Index block) { return blocks[block]; };
  return dealAmong(blocks.empty() ? 0 : blocks.back().end, partitions, cellsOf, request);
}

} // namespace meshbridge
