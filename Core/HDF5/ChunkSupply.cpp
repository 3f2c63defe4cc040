#include "Core/HDF5/ChunkSupply.h"

#include "Core/Format/Ranks/Route.h"

namespace meshbridge::hdf5 {

ChunkSupply::ChunkSupply(const Choice& rows, Index rowSize, Index chunkRows,
                         const Producer& produce, const Team& team)
    : rows_(rows), rowSize_(rowSize), chunkRows_(chunkRows), produce_(produce) {
  rows.forEach(rows.hull(), [&](Range own, Index) {
    for (Index chunk = (own.first + chunkRows - 1) / chunkRows; chunk * chunkRows < own.end;
         ++chunk)
      tops_.push_back(chunk * chunkRows);
  });
  if (!team.isAlone())
    exchangeStrayRows(team);
}

void ChunkSupply::exchangeStrayRows(const Team& team) {
  struct Stretch {
    Range rows;
    std::int32_t rank;
  };
  Buffer<Stretch> stretches;
  rows_.forEach(rows_.hull(), [&](Range own, Index) { stretches.push_back({own, team.rank()}); });
  stretches = team.gather(std::move(stretches));

  Buffer<std::int32_t> destinations;
  Buffer<Index> rows;
  Buffer<char> values;
  rows_.forEach(rows_.hull(), [&](Range own, Index place) {
    const Index top = own.first / chunkRows_ * chunkRows_;
    if (rows_.has(top))
      return;
    const Stretch* holder = std::find_if(stretches.begin(), stretches.end(), [&](Stretch other) {
      return other.rows.first <= top && top < other.rows.end;
    });
    const Index count = std::min(own.end, top + chunkRows_) - own.first;
    destinations.resize(destinations.size() + count, holder->rank);
    rows.append(Choice({own.first, own.first + count}).items());
    values.resize(values.size() + count * rowSize_);
    produce_({place, place + count}, values.end() - count * rowSize_);
  });
  const Route route(team, destinations);
  strayRows_ = route.send(rows);
  strayValues_ = route.send(Array(std::move(values)), rowSize_);
}

void ChunkSupply::fill(Index top, Buffer<char>& chunk) const {
  const Range all{top, top + chunkRows_};
  chunk.resize(chunkRows_ * rowSize_);
  rows_.forEach(all, [&](Range own, Index place) {
    if (own.first == top)
      std::fill(chunk.begin() + own.size() * rowSize_, chunk.end(), 0);
    produce_({place, place + own.size()}, &chunk[(own.first - top) * rowSize_]);
  });
  for (Index i = rows_.countIn(all) < chunkRows_ ? strayRows_.size() : 0; i-- > 0;)
    if (strayRows_[i] >= all.first && strayRows_[i] < all.end)
      std::copy_n(&strayValues_.bytes()[i * rowSize_], rowSize_,
                  &chunk[(strayRows_[i] - top) * rowSize_]);
}

} // namespace meshbridge::hdf5
