#include "Core/Base/Parallel.h"
#include "Core/Operations/Merge.h"

#include <bit>

namespace meshbridge {
namespace {

std::uint64_t hashOf(Vec3 p) {
  std::uint64_t hash = 0;
  for (const double coordinate : {p.x, p.y, p.z}) {
    // Adding zero turns -0 into +0.
    hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32;
  }
  hash *= 0xD6E8FEB86659FD93U;
  return hash ^ (hash >> 32);
}

/// An open-addressing table from a position to the first point seen there.
class PositionTable {
public:
  Index firstAt(Vec3 position, std::uint64_t hash, Index point) {
    Slot& slot = slotFor(position, hash);
    if (slot.point >= 0)
      return slot.point;
    slot = {position, point};
    if (++used_ * 3 > slots_.size() * 2)
      grow();
    return point;
  }

private:
  struct Slot {
    Vec3 position;
    Index point = -1;
  };

  Slot& slotFor(Vec3 position, std::uint64_t hash) {
    const Index mask = slots_.size() - 1;
    auto i = static_cast<Index>(hash & mask);
    while (slots_[i].point >= 0 && slots_[i].position != position)
      i = (i + 1) & mask;
    return slots_[i];
  }
  void grow() {
    Buffer<Slot> old(slots_.size() * 2, Slot{});
    old.swap(slots_);
    for (const Slot& slot : old)
      if (slot.point >= 0)
        slotFor(slot.position, hashOf(slot.position)) = slot;
  }

  Buffer<Slot> slots_ = Buffer<Slot>(256, Slot{});
  Index used_ = 0;
};

} // namespace

Buffer<Index> firstEqualPoints(const Mesh& mesh) {
  const Index count = mesh.pointCount();
  Buffer<Index> first(count);
  // Each thread takes the positions of its own share of the hash values, so none waits.
  const Index shares = count < 100000 ? 1 : std::min(threadCount(), 8);
  parallelFor(shares, 1, [&](Index share, Index) {
    PositionTable table;
    for (Index point = 0; point < count; ++point) {
      const Vec3 position = mesh.point(point);
      const std::uint64_t hash = hashOf(position);
      if (static_cast<Index>(((hash >> 48) * shares) >> 16) != share)
        continue;
      const bool hasNaN =
          std::isnan(position.x) || std::isnan(position.y) || std::isnan(position.z);
      first[point] = hasNaN ? point : table.firstAt(position, hash, point);
    }
  });
  return first;
}

} // namespace meshbridge
