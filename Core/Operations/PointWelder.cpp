#include "Core/Operations/PointWelder.h"

#include <array>
#include <bit>
#include <cmath>

namespace meshbridge {
namespace {

constexpr std::uint64_t vacant = ~std::uint64_t{0};
constexpr std::uint64_t numberMask = (std::uint64_t{1} << 44) - 1;
/// So many positions have their slots fetched from memory together.
constexpr Index weldedAtOnce = 64;

bool hasNaN(const double* p) {
  return std::isnan(p[0]) || std::isnan(p[1]) || std::isnan(p[2]);
}

} // namespace

std::uint64_t hashOfPosition(const double* position) {
  // Adding zero turns -0 into +0.
  const auto scattered = [&](int axis, std::uint64_t factor) {
    const auto bits = std::bit_cast<std::uint64_t>(position[axis] + 0.0);
    return (bits ^ bits >> 32) * factor;
  };
  std::uint64_t hash = scattered(0, 0x9E3779B97F4A7C15U) + scattered(1, 0xC2B2AE3D27D4EB4FU) +
                       scattered(2, 0x165667B19E3779F9U);
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
  return hash ^ hash >> 32;
}

inline Index PointWelder::numberOf(const double* position, std::uint64_t hash) {
  const std::uint64_t mark = hash & ~numberMask;
  std::uint64_t* slot = homeOf(hash);
  for (; *slot != vacant; slot = after(slot))
    if ((*slot & ~numberMask) == mark &&
        std::equal(position, position + 3, points_.data() + 3 * (*slot & numberMask)))
      return static_cast<Index>(*slot & numberMask);
  const Index number = points_.size() / 3;
  if (!hasNaN(position))
    *slot = mark | number;
  points_.append({position, 3});
  return number;
}

void PointWelder::add(std::span<const double> coordinates, Index* numbers) {
  const Index count = sizeOf(coordinates) / 3;
  std::array<std::uint64_t, weldedAtOnce> hashes{};
  for (Index first = 0; first < count; first += weldedAtOnce) {
    if (2 * (points_.size() / 3 + weldedAtOnce) > slots_.size())
      grow();
    const Index size = std::min(weldedAtOnce, count - first);
    for (Index i = 0; i < size; ++i) {
      hashes[i] = hashOfPosition(&coordinates[3 * (first + i)]);
      __builtin_prefetch(homeOf(hashes[i]));
    }
    for (Index i = 0; i < size; ++i)
      if (const std::uint64_t slot = *homeOf(hashes[i]); slot != vacant)
        __builtin_prefetch(points_.data() + 3 * (slot & numberMask) + 1);
    for (Index i = 0; i < size; ++i)
      numbers[first + i] = numberOf(&coordinates[3 * (first + i)], hashes[i]);
  }
}

void PointWelder::grow() {
  const Index size = std::max<Index>(16 * weldedAtOnce, 2 * slots_.size());
  slots_ = {};
  slots_.resize(size, vacant);
  for (Index point = 0; point < points_.size() / 3; ++point) {
    if (hasNaN(&points_[3 * point]))
      continue;
    const std::uint64_t hash = hashOfPosition(&points_[3 * point]);
    std::uint64_t* slot = homeOf(hash);
    while (*slot != vacant)
      slot = after(slot);
    *slot = (hash & ~numberMask) | point;
  }
}

} // namespace meshbridge
