#pragma once

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Parallel.h"
#include "Core/Format/Choice.h"
#include "Core/MIXD/Payload.h"

namespace meshbridge::mixd {

/// A file of 4-byte integers or of doubles.
template <class T>
class RawFile : public Payload {
public:
  using Payload::Payload;

  std::endian order = std::endian::big;

  Index count() const { return size() / static_cast<Index>(sizeof(T)); }

  Buffer<T> values(Index first, Index count) const {
    Buffer<T> result(count);
    read(first * static_cast<Index>(sizeof(T)), result.data(),
         count * static_cast<Index>(sizeof(T)));
    if (order != std::endian::native)
      swapAll(result.data(), count);
    return result;
  }

  /// Calls use(values, rows, their place among the chosen) on several threads, for stretches small
  /// enough to stay in the cache. Row 0 starts at the value `origin`.
  template <class Use>
  void forRows(Index origin, const Choice& chosen, Index width, const Use& use) const {
    const Index stretch = rowsAtOnce(width);
    const Range hull = chosen.hull();
    // A thread takes many stretches at a time, so that two seldom fault in the same huge page.
    parallelFor(hull.size(), 32 * stretch, [&](Index from, Index to) {
      for (Index top = hull.first + from; top < hull.first + to; top += stretch) {
        const Range block{top, std::min(top + stretch, hull.first + to)};
        if (chosen.countIn(block) == 0)
          continue;
        const Buffer<T> all = values(origin + top * width, block.size() * width);
        chosen.forEach(block, [&](Range rows, Index place) {
          use(all.data() + (rows.first - top) * width, rows, place);
        });
      }
    });
  }

private:
  static Index rowsAtOnce(Index width) {
    return std::max<Index>(1, (96 << 10) / (width * static_cast<Index>(sizeof(T))));
  }
};

using IntegerFile = RawFile<std::int32_t>;
using RealFile = RawFile<double>;

} // namespace meshbridge::mixd
