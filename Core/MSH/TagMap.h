#pragma once

#include "Core/Base/Buffer.h"

#include <vector>

namespace meshbridge::msh {

/// Finds an item by its tag. Memory goes with the number of tags, however sparse they are.
class TagMap {
public:
  TagMap() = default;
  explicit TagMap(std::span<const Index> tags);
  /// For `count` tags that count up from `first`.
  TagMap(Index first, Index count) : lowest_(first), consecutive_(count) {}

  /// The first item with this tag, or -1.
  Index find(Index tag) const {
    const std::uint64_t slot =
        static_cast<std::uint64_t>(tag) - static_cast<std::uint64_t>(lowest_);
    if (slot < consecutive_)
      return static_cast<Index>(slot);
    return slot < static_cast<std::uint64_t>(table_.size()) ? table_[static_cast<Index>(slot)]
                                                            : search(tag);
  }
  /// The number of items whose tag an earlier one has.
  Index repeats() const { return repeats_; }

private:
  Index search(Index tag) const;

  // One of three forms is in use: a range, a table from lowest_ on, or a sorted list.
  Index lowest_ = 0;
  std::uint64_t consecutive_ = 0;
  Buffer<Index> table_;
  std::vector<std::pair<Index, Index>> sorted_;
  Index repeats_ = 0;
};

} // namespace meshbridge::msh
