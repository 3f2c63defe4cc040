#pragma once

#include "Core/Format/Pieces.h"

namespace meshbridge::h5m {

/// The ids first, first + 1, ..., first + count - 1.
struct Run {
  Index first = 0;
  Index count = 0;

  Index end() const { return first + count; }
};

/// Appends a run, extending the last one if that is at `from` or later and ends where this starts.
inline void appendRun(Buffer<Run>& runs, Run run, Index from = 0) {
  if (runs.size() > from && runs.back().end() == run.first)
    runs.back().count += run.count;
  else if (run.count > 0)
    runs.push_back(run);
}

/// Sorts runs, and joins those that touch or overlap.
void normalize(Buffer<Run>& runs);

/// Whether normalized runs have the id.
bool covers(std::span<const Run> runs, Index id);

/// Whether the ids are positive, and far enough from overflowing.
inline bool isSound(Run run) {
  constexpr Index limit = Index{1} << 61;
  return run.first > 0 && run.first < limit && run.count >= 0 && run.count < limit;
}

enum class Entity : std::uint8_t {
  Node,
  Cell,
  Face, ///< an element that was written only to bound polyhedra, and is no cell of the mesh
  Set
};

/// The ids of one table.
struct Segment {
  Run ids;
  Entity entity = Entity::Node;
  int dimension = 0;
  Index firstIndex = 0; ///< among all entities of its kind
};

/// Tells which node, cell or set has an id. Entities of a kind are indexed in the order of ids.
class IdSpace {
public:
  /// Returns false, and adds nothing, unless the ids are sound and above all earlier ones.
  bool add(Run ids, Entity entity, int dimension = 0);

  const std::vector<Segment>& segments() const { return segments_; }
  Index count(Entity entity) const { return counts_[static_cast<int>(entity)]; }
  Index lastId() const { return segments_.empty() ? 0 : segments_.back().ids.end() - 1; }
  /// The id of the first node or set. The others follow it.
  Index firstId(Entity entity) const;
  /// Null if nothing has the id.
  const Segment* find(Index id) const;
  /// -1 unless the id is of that kind of entity.
  Index indexOf(Index id, Entity entity) const;

  /// Calls visit(segment, indices) for the parts of a sound run. Returns whether all its ids exist.
  template <class Visit>
  bool split(Run run, const Visit& visit) const {
    Index found = 0;
    for (auto at = firstEndingAfter(run.first); at != segments_.end() && at->ids.first < run.end();
         ++at) {
      const Index shift = at->firstIndex - at->ids.first;
      const Range indices{std::max(run.first, at->ids.first) + shift,
                          std::min(run.end(), at->ids.end()) + shift};
      found += indices.size();
      visit(*at, indices);
    }
    return found == run.count;
  }

  /// The same for many runs, which mostly lie in the same segment as the one before.
  template <class Visit>
  bool split(std::span<const Run> runs, const Visit& visit) const {
    bool allExist = true;
    Segment last;
    for (const Run run : runs) {
      if (run.first >= last.ids.first && run.end() <= last.ids.end()) {
        const Index first = last.firstIndex + run.first - last.ids.first;
        visit(last, Range{first, first + run.count});
        continue;
      }
      allExist &= split(run, [&](const Segment& segment, Range indices) {
        last = segment;
        visit(segment, indices);
      });
    }
    return allExist;
  }

private:
  std::vector<Segment>::const_iterator firstEndingAfter(Index id) const {
    return std::partition_point(segments_.begin(), segments_.end(),
                                [id](const Segment& segment) { return segment.ids.end() <= id; });
  }

  std::vector<Segment> segments_;
  std::array<Index, 4> counts_{};
};

} // namespace meshbridge::h5m
