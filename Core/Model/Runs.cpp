#include "Core/Model/Runs.h"

#include "Core/Base/Parallel.h"

#include <cstring>

namespace meshbridge {

Runs& Runs::by(const void* values, Index bytes) {
  if (count_ > 0 && bytes >= count_)
    columns_.push_back({static_cast<const char*>(values), bytes / count_});
  return *this;
}

bool Runs::areAlike(Index first, Index end) const {
  return std::all_of(columns_.begin(), columns_.end(), [&](const Column& column) {
    const char* start = column.values + first * column.size;
    return std::memcmp(start, start + column.size, (end - first - 1) * column.size) == 0;
  });
}

Buffer<Index> Runs::findStarts() const {
  constexpr Index grain = 1 << 18;
  constexpr Index stretch = 512;
  std::vector<Buffer<Index>> shares(count_ / grain + 1);
  parallelFor(count_, grain, [&](Index from, Index to) {
    Buffer<Index> starts;
    for (Index first = std::max<Index>(from, 1); first < to; first += stretch) {
      const Index end = std::min(first + stretch, to);
      for (Index item = areAlike(first - 1, end) ? end : first; item < end; ++item)
        if (!areAlike(item - 1, item + 1))
          starts.push_back(item);
    }
    shares[from / grain] = std::move(starts);
  });
  Buffer<Index> all(count_ > 0 ? 1 : 0, 0);
  for (const Buffer<Index>& share : shares)
    all.append(share);
  return all;
}

} // namespace meshbridge
