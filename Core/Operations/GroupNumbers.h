#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Groups.h"

#include <set>

namespace meshbridge {

/// Hands out the distinct numbers that groups of one kind are saved under. Let all groups try to
/// keep their own numbers before any takes a free one.
class GroupNumbers {
public:
  /// The range of the numbers that the format allows.
  explicit GroupNumbers(Index lowest = 0, Index highest = INT32_MAX)
      : lowest_(lowest), highest_(highest) {}

  /// Returns false if the number is taken or not allowed.
  bool keep(Index number) {
    return number >= lowest_ && number <= highest_ && taken_.insert(number).second;
  }
  bool isTaken(Index number) const { return taken_.contains(number); }

  /// The lowest positive number that is free.
  Index takeLowest() {
    while (!taken_.insert(next_).second)
      ++next_;
    return next_;
  }
  /// A positive number above all that are taken.
  Index takeAfterLast() {
    next_ = std::max(next_, taken_.empty() ? 1 : *taken_.rbegin());
    return takeLowest();
  }

private:
  Index lowest_;
  Index highest_;
  std::set<Index> taken_;
  Index next_ = 1;
};

/// Reports a group that has a number of its own, and is saved under another.
void reportRenumbering(const Group& group, Index saved, Losses& losses);

} // namespace meshbridge
