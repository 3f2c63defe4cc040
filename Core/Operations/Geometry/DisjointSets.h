#pragma once

#include "Core/Base/Buffer.h"

namespace meshbridge {

/// Items that are joined into ever larger sets. The lowest item of a set stands for it.
class DisjointSets {
public:
  explicit DisjointSets(Index count) : parents_(identity(count)) {}

  Index rootOf(Index item) {
    while (parents_[item] != item)
      item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void join(Index a, Index b) {
    a = rootOf(a);
    b = rootOf(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  Buffer<Index> parents_;
};

} // namespace meshbridge
