#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Operations/Geometry/Box.h"

#include <functional>

namespace meshbridge {

/// Finds items by their boxes. Several threads may search at once.
class BoxTree {
public:
  BoxTree() = default;
  /// Leaves out items whose box is empty or not finite. boxOf() is called on several threads.
  BoxTree(Index count, const std::function<Box(Index)>& boxOf);

  /// Calls visit(item) for all items whose box passes the test, and for some of their neighbours.
  template <class Test, class Visit>
  void search(const Test& passes, const Visit& visit) const {
    for (Index node = 0; node < nodes_.size();) {
      const bool enters = passes(nodes_[node].box);
      if (enters && isLeaf(node))
        for (Index i = nodes_[node].first; i < endOf(node); ++i)
          visit(items_[i]);
      node = enters ? node + 1 : nodes_[node].next;
    }
  }

  /// Calls visit(item) for the items that may be within `reach` of p, roughly the nearest first.
  /// It returns the reach that remains, or a negative one to end the search.
  template <class Visit>
  void approach(Vec3 p, double reach, const Visit& visit) const {
    if (!nodes_.empty() && nodes_[0].box.squaredDistance(p) <= reach * reach)
      approachWithin(0, p, reach, visit);
  }

private:
  /// A node's first child follows it, and `next` follows all its descendants.
  struct Node {
    Box box;
    Index first;
    Index next;
  };
  struct Entry;

  void addNodes(std::span<const Entry> entries, Index first, Index end);
  bool isLeaf(Index node) const { return nodes_[node].next == node + 1; }
  Index endOf(Index leaf) const {
    return leaf + 1 < nodes_.size() ? nodes_[leaf + 1].first : items_.size();
  }

  template <class Visit>
  void approachWithin(Index node, Vec3 p, double& reach, const Visit& visit) const {
    if (isLeaf(node)) {
      for (Index i = nodes_[node].first; i < endOf(node) && reach >= 0; ++i)
        reach = visit(items_[i]);
      return;
    }
    const auto withGap = [&](Index child) {
      return std::pair(nodes_[child].box.squaredDistance(p), child);
    };
    std::array children{withGap(node + 1), withGap(nodes_[node + 1].next)};
    if (children[1].first < children[0].first)
      std::swap(children[0], children[1]);
    for (const auto& [gap, child] : children)
      if (reach >= 0 && gap <= reach * reach)
        approachWithin(child, p, reach, visit);
  }

  Buffer<Node> nodes_;
  Buffer<Index> items_;
};

} // namespace meshbridge
