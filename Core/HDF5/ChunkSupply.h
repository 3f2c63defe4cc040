#pragma once

#include "Core/Base/Team.h"
#include "Core/Format/Choice.h"

namespace meshbridge::hdf5 {

/// Puts the values of some of this rank's rows, counted from 0, at `target`. It is called on any
/// thread, and must not call HDF5.
using Producer = std::function<void(Range rows, char* target)>;

/// The chunks of a dataset that one rank stores: those whose first row it has. Their other rows may
/// come from other ranks.
class ChunkSupply {
public:
  /// The arguments must outlive it.
  ChunkSupply(const Choice& rows, Index rowSize, Index chunkRows, const Producer& produce,
              const Team& team);

  /// The first row of each.
  const Buffer<Index>& tops() const { return tops_; }
  /// Safe from several threads.
  void fill(Index top, Buffer<char>& chunk) const;

private:
  void exchangeStrayRows(const Team& team);

  const Choice& rows_;
  Index rowSize_;
  Index chunkRows_;
  const Producer& produce_;
  Buffer<Index> tops_;
  Buffer<Index> strayRows_;
  Array strayValues_;
};

} // namespace meshbridge::hdf5
