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

Choice dealEvenly(std::span<const CellRun> runs, const Request& request) {
  std::array<Index, 4> counts{};
  for (const CellRun& run : runs)
    counts.at(run.dimension) += run.cells.size();
  Choice hand;
  std::array<Index, 4> passed{};
  for (const auto& [cells, dimension] : runs) {
    const Range share = shareOf(counts[dimension], request);
    const auto cellAt = [run = cells, before = passed[dimension]](Index place) {
      return run.first + std::clamp<Index>(place - before, 0, run.size());
    };
    hand.append({cellAt(share.first), cellAt(share.end)});
    passed[dimension] += cells.size();
  }
  return hand;
}

/// cellsOf(i) gives the cells that lie in partitions[i].
template <class CellsOf>
Choice dealPartitionsOf(const CellsOf& cellsOf, std::span<const std::int32_t> partitions,
                        const Request& request) {
  const std::vector<std::int32_t> all = distinctPartitions(partitions);
  const Range share = shareOf(sizeOf(all), request);
  const auto isOwn = [&](std::int32_t partition) {
    if (partition < 0)
      return request.piece == 0;
    return share.size() > 0 && partition >= all[share.first] && partition <= all[share.end - 1];
  };
  Choice hand;
  for (Index i = 0; i < sizeOf(partitions); ++i)
    if (isOwn(partitions[i]))
      hand.append(cellsOf(i));
  return hand;
}

} // namespace

Choice dealCells(std::span<const CellRun> runs, std::span<const std::int32_t> partitions,
                 const Request& request) {
  const auto alone = [](Index cell) { return Range{cell, cell + 1}; };
  return partitions.empty() ? dealEvenly(runs, request)
                            : dealPartitionsOf(alone, partitions, request);
}

Choice dealCells(Index count, std::span<const std::int32_t> partitions, const Request& request) {
  return dealCells(std::array{CellRun{{0, count}}}, partitions, request);
}

Choice dealBlocks(std::span<const CellRun> runs, std::span<const std::int32_t> partitions,
                  const Request& request) {
  const auto cellsOf = [&](Index run) { return runs[run].cells; };
  return partitions.empty() ? dealEvenly(runs, request)
                            : dealPartitionsOf(cellsOf, partitions, request);
}

Deal dealPartitions(std::span<const std::int32_t> partitions, const Request& request) {
  return {dealCells(sizeOf(partitions), partitions, request).items(),
          sizeOf(distinctPartitions(partitions))};
}

} // namespace meshbridge
