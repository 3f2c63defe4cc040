#pragma once

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Parallel.h"
#include "Core/Format/Pieces.h"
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

  /// Calls use(values, firstRow, endRow) on several threads, for stretches of `rows` small enough
  /// to stay in the cache. Row 0 starts at the value `origin`.
  template <class Use>
  void forRows(Index origin, Range rows, Index width, const Use& use) const {
    const Index stretch = rowsAtOnce(width);
    // A thread takes many stretches at a time, so that two seldom fault in the same huge page.
    parallelFor(rows.size(), 32 * stretch, [&](Index from, Index to) {
      for (Index row = rows.first + from; row < rows.first + to; row += stretch) {
        const Index end = std::min(row + stretch, rows.first + to);
        use(values(origin + row * width, (end - row) * width).data(), row, end);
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
