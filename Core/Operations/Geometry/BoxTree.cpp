// Items are sorted along a Z curve, and the tree follows the bits of their places on it.
#include "Core/Operations/Geometry/BoxTree.h"

#include "Core/Base/Parallel.h"

#include <bit>

namespace meshbridge {
namespace {

constexpr Index leafSize = 8;
constexpr Index treeGrain = 1 << 14;

/// Puts two zeros after each of the 21 bits of a fraction.
std::uint64_t spreadBits(double fraction) {
  auto bits = static_cast<std::uint64_t>(std::clamp(fraction, 0.0, 1.0) * 0x1FFFFF);
  bits = (bits | bits << 32) & 0x1F00000000FFFF;
  bits = (bits | bits << 16) & 0x1F0000FF0000FF;
  bits = (bits | bits << 8) & 0x100F00F00F00F00F;
  bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
  return (bits | bits << 2) & 0x1249249249249249;
}

std::uint64_t placeOnCurve(Vec3 p, const Box& whole) {
  const Vec3 unit = (1 / std::max(whole.diagonal(), 1e-300)) * (p - whole.low);
  return spreadBits(unit.x) | spreadBits(unit.y) << 1 | spreadBits(unit.z) << 2;
}

} // namespace

struct BoxTree::Entry {
  std::uint64_t place;
  Index item;
};

BoxTree::BoxTree(Index count, const std::function<Box(Index)>& boxOf) {
  Buffer<Vec3> centres(count);
  parallelFor(count, treeGrain, [&](Index first, Index end) {
    for (Index item = first; item < end; ++item)
      centres[item] = boxOf(item).centre();
  });
  Box whole;
  for (const Vec3& centre : centres)
    if (isFinite(centre))
      whole.add(centre);
  Buffer<Entry> entries;
  entries.reserve(count);
  for (Index item = 0; item < count; ++item)
    if (isFinite(centres[item]))
      entries.push_back({placeOnCurve(centres[item], whole), item});
  centres = {};
  if (entries.empty())
    return;
  std::sort(entries.begin(), entries.end(),
            [](const Entry& a, const Entry& b) { return a.place < b.place; });
  items_.reserve(entries.size());
  for (const Entry& entry : entries)
    items_.push_back(entry.item);
  addNodes(entries, 0, entries.size());

  parallelFor(nodes_.size(), treeGrain, [&](Index first, Index end) {
    for (Index node = first; node < end; ++node)
      for (Index i = nodes_[node].first; isLeaf(node) && i < endOf(node); ++i)
        nodes_[node].box.add(boxOf(items_[i]));
  });
  for (Index node = nodes_.size() - 1; node >= 0; --node)
    if (!isLeaf(node)) {
      nodes_[node].box = nodes_[node + 1].box;
      nodes_[node].box.add(nodes_[nodes_[node + 1].next].box);
    }
}

void BoxTree::addNodes(std::span<const Entry> entries, Index first, Index end) {
  const Index node = nodes_.size();
  nodes_.push_back({{}, first, 0});
  if (end - first > leafSize) {
    const std::uint64_t bit = std::bit_floor(entries[first].place ^ entries[end - 1].place);
    const auto isBefore = [bit](const Entry& entry) { return (entry.place & bit) == 0; };
    const Index middle =
        bit == 0 ? (first + end) / 2
                 : std::partition_point(entries.data() + first, entries.data() + end, isBefore) -
                       entries.data();
    addNodes(entries, first, middle);
    addNodes(entries, middle, end);
  }
  nodes_[node].next = nodes_.size();
}

} // namespace meshbridge
