#include "Core/MIR/Read/PointWelder.h"

#include <array>
#include <bit>
#include <cmath>

namespace meshbridge::mir {
namespace {

constexpr std::uint64_t vacant = ~std::uint64_t{0};
constexpr std::uint64_t numberMask = (std::uint64_t{1} << 44) - 1;
constexpr Index batch = 64;

std::uint64_t hashOf(const double* p) {
  // Adding zero turns -0 into +0.
  const auto mix = [](double value, std::uint64_t factor) {
    const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);
    return (bits ^ bits >> 32) * factor;
  };
  std::uint64_t hash = mix(p[0], 0x9E3779B97F4A7C15U) + mix(p[1], 0xC2B2AE3D27D4EB4FU) +
                       mix(p[2], 0x165667B19E3779F9U);
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
  return hash ^ hash >> 32;
}

bool hasNaN(const double* p) {
  return std::isnan(p[0]) || std::isnan(p[1]) || std::isnan(p[2]);
}

} // namespace

Buffer<Index> positionIds(std::span<const double> coordinates) {
  Buffer<Index> ids(sizeOf(coordinates) / 3);
  for (Index point = 0; point < ids.size(); ++point)
    ids[point] = static_cast<Index>(hashOf(&coordinates[3 * point]) >> 2);
  return ids;
}

void PointWelder::add(std::span<const double> coordinates, Index* numbers) {
  const Index count = sizeOf(coordinates) / 3;
  std::array<std::uint64_t, batch> hashes{};
  for (Index first = 0; first < count; first += batch) {
    if (2 * (points_.size() / 3 + batch) > slots_.size())
      grow();
    const std::uint64_t mask = slots_.size() - 1;
    const Index size = std::min(batch, count - first);
    for (Index i = 0; i < size; ++i) {
      hashes[i] = hashOf(&coordinates[3 * (first + i)]);
      __builtin_prefetch(slots_.data() + (hashes[i] & mask));
    }
    for (Index i = 0; i < size; ++i)
      if (const std::uint64_t slot = slots_[static_cast<Index>(hashes[i] & mask)]; slot != vacant)
        __builtin_prefetch(points_.data() + 3 * (slot & numberMask) + 1);
    for (Index i = 0; i < size; ++i) {
      const double* p = &coordinates[3 * (first + i)];
      const std::uint64_t mark = hashes[i] & ~numberMask;
      std::uint64_t* slot = slots_.data() + (hashes[i] & mask);
      while (*slot != vacant && ((*slot & ~numberMask) != mark ||
                                 !std::equal(p, p + 3, points_.data() + 3 * (*slot & numberMask))))
        slot = slot == &slots_.back() ? slots_.data() : slot + 1;
      if (*slot != vacant) {
        numbers[first + i] = static_cast<Index>(*slot & numberMask);
        continue;
      }
      numbers[first + i] = points_.size() / 3;
      if (!hasNaN(p))
        *slot = mark | numbers[first + i];
      points_.append({p, 3});
    }
  }
}

void PointWelder::grow() {
  const Index size = std::max<Index>(16 * batch, 2 * slots_.size());
  slots_ = {};
  slots_.resize(size, vacant);
  for (Index point = 0; point < points_.size() / 3; ++point) {
    if (hasNaN(&points_[3 * point]))
      continue;
    const std::uint64_t hash = hashOf(&points_[3 * point]);
    auto at = static_cast<Index>(hash & (size - 1));
    while (slots_[at] != vacant)
      at = (at + 1) & (size - 1);
    slots_[at] = (hash & ~numberMask) | point;
  }
}

} // namespace meshbridge::mir
