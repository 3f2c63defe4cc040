#include "Core/MIXD/Read/Topology.h"

#include <set>

namespace meshbridge::mixd {
namespace {

struct Evidence {
  /// Faces that two elements share, less a penalty for those that more do.
  Index joints = 0;
  Index faces = 1;

  double score() const { return static_cast<double>(joints) / static_cast<double>(faces); }
};

/// In a quadratic mesh, no corner is another element's mid-edge node.
bool keepsCornersApart(const ElementKind& kind, std::span<const std::int32_t> ids) {
  const Index corners = cornerCount(kind.cell, kind.nodes);
  std::array<std::set<std::int32_t>, 2> sets;
  for (Index i = 0; i < std::min<Index>(sizeOf(ids), 6000); ++i)
    sets[i % kind.nodes < corners ? 0 : 1].insert(ids[i]);
  return std::none_of(sets[1].begin(), sets[1].end(),
                      [&](std::int32_t id) { return sets[0].contains(id); });
}

Evidence examine(const ElementKind& kind, std::span<const std::int32_t> ids) {
  if (kind.dimension < 4 && kind.cell != infoOf(kind.cell).linear && !keepsCornersApart(kind, ids))
    return {};
  const Index elements = sizeOf(ids) / kind.nodes;
  std::vector<FaceKey> keys;
  std::vector<std::int32_t> sorted;
  for (Index element = 0; element < elements; ++element) {
    const std::span<const std::int32_t> nodes = ids.subspan(element * kind.nodes, kind.nodes);
    sorted.assign(nodes.begin(), nodes.end());
    std::sort(sorted.begin(), sorted.end());
    if (std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end())
      for (const std::vector<int>& face : kind.faces)
        keys.push_back(faceKey(kind.faceCorners(), [&](int i) { return nodes[face[i]]; }));
  }
  std::sort(keys.begin(), keys.end());
  Evidence evidence{0, std::max<Index>(elements * kind.faceCount(), 1)};
  for (std::size_t i = 1; i < keys.size(); ++i)
    if (keys[i] == keys[i - 1])
      evidence.joints += i > 1 && keys[i] == keys[i - 2] ? -5 : 1;
  return evidence;
}

} // namespace

const ElementKind* soundKind(const std::vector<const ElementKind*>& kinds, const IntegerFile& mien,
                             Index elements) {
  // Neighbours may lie far apart in the file, so the sample grows until it holds enough of them.
  for (Index sample = 1200;; sample *= 8) {
    const Buffer<std::int32_t> ids = mien.values(0, std::min(sample, mien.count()));
    std::vector<Evidence> found;
    Evidence best;
    for (const ElementKind* kind : kinds) {
      const Index usable = elements < 0 ? ids.size() : std::min(ids.size(), elements * kind->nodes);
      found.push_back(examine(*kind, {ids.data(), static_cast<std::size_t>(usable)}));
      best = found.back().score() > best.score() ? found.back() : best;
    }
    if (best.joints < 100 && sample < std::min<Index>(mien.count(), 1 << 22))
      continue;
    // Large elements cut up can pass for small ones, but hardly the other way round.
    for (std::size_t i = 0; i < kinds.size(); ++i)
      if (found[i].joints > 0 && found[i].score() >= 0.25 * best.score())
        return kinds[i];
    return nullptr;
  }
}

} // namespace meshbridge::mixd
