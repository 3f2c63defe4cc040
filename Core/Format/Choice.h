#pragma once

#include "Core/Format/Pieces.h"

#include <numeric>

namespace meshbridge {

/// Some of a file's cells or nodes, in their order: all of them, or those of one piece.
class Choice {
public:
  explicit Choice(Range range = {}) { append(range); }

  /// Of rising items, which may repeat.
  static Choice of(std::span<const Index> items) {
    Choice choice;
    for (const Index item : items)
      if (item >= choice.hull().end)
        choice.append({item, item + 1});
    return choice;
  }

  /// The range must lie after all earlier ones.
  void append(Range range) {
    if (!parts_.empty() && parts_.back().range.end == range.first)
      parts_.back().range.end = range.end;
    else if (range.size() > 0)
      parts_.push_back({range, size_});
    size_ += range.size();
  }

  Index size() const { return size_; }
  /// From the first chosen item to the last.
  Range hull() const {
    return parts_.empty() ? Range() : Range{parts_[0].range.first, parts_.back().range.end};
  }
  Buffer<Index> items() const {
    Buffer<Index> all(size_);
    for (const Stretch& part : parts_)
      std::iota(&all[part.place], &all[part.place] + part.range.size(), part.range.first);
    return all;
  }

  /// Calls visit(chosen range, its place among the chosen) for what is chosen of `range`.
  template <class Visit>
  void forEach(Range range, const Visit& visit) const {
    for (const Stretch* part = firstEndingAfter(range.first);
         part != parts_.end() && part->range.first < range.end && range.size() > 0; ++part) {
      const Range common{std::max(range.first, part->range.first),
                         std::min(range.end, part->range.end)};
      visit(common, part->place + common.first - part->range.first);
    }
  }

  /// The same for those at some places among the chosen.
  template <class Visit>
  void forPlaces(Range places, const Visit& visit) const {
    const auto endsBefore = [&](const Stretch& part) {
      return part.place + part.range.size() <= places.first;
    };
    for (const Stretch* part = std::partition_point(parts_.begin(), parts_.end(), endsBefore);
         part != parts_.end() && part->place < places.end; ++part) {
      const Index place = std::max(places.first, part->place);
      const Index shift = part->range.first - part->place;
      visit(Range{place + shift, std::min(places.end + shift, part->range.end)}, place);
    }
  }
  /// The chosen item at a place among them.
  Index operator[](Index place) const {
    Index item = -1;
    forPlaces({place, place + 1}, [&](Range items, Index) { item = items.first; });
    return item;
  }

  /// How many chosen items come before `item`.
  Index before(Index item) const {
    const Stretch* part = firstEndingAfter(item);
    return part == parts_.end() ? size_
                                : part->place + std::max<Index>(item - part->range.first, 0);
  }
  Index countIn(Range range) const { return before(range.end) - before(range.first); }
  bool has(Index item) const { return countIn({item, item + 1}) > 0; }

  /// What is chosen of `range`, counted from its start.
  Choice within(Range range) const {
    Choice part;
    forEach(range, [&](Range chosen, Index) {
      part.append({chosen.first - range.first, chosen.end - range.first});
    });
    return part;
  }

private:
  struct Stretch {
    Range range;
    Index place;
  };
  const Stretch* firstEndingAfter(Index item) const {
    return std::partition_point(parts_.begin(), parts_.end(),
                                [item](const Stretch& part) { return part.range.end <= item; });
  }

  Buffer<Stretch> parts_;
  Index size_ = 0;
};

} // namespace meshbridge
