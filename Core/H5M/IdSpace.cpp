#include "Core/H5M/IdSpace.h"

namespace meshbridge::h5m {

void normalize(Buffer<Run>& runs) {
  const auto byStart = [](Run a, Run b) { return a.first < b.first; };
  if (!std::is_sorted(runs.begin(), runs.end(), byStart))
    std::sort(runs.begin(), runs.end(), byStart);
  Index kept = 0;
  for (const Run run : runs) {
    if (kept > 0 && run.first <= runs[kept - 1].end())
      runs[kept - 1].count = std::max(runs[kept - 1].end(), run.end()) - runs[kept - 1].first;
    else
      runs[kept++] = run;
  }
  runs.resize(kept);
}

bool covers(std::span<const Run> runs, Index id) {
  const auto run =
      std::partition_point(runs.begin(), runs.end(), [id](Run r) { return r.end() <= id; });
  return run != runs.end() && run->first <= id;
}

bool IdSpace::add(Run ids, Entity entity, int dimension) {
  if (ids.count == 0)
    return true;
  if (!isSound(ids) || ids.first <= lastId())
    return false;
  Index& count = counts_.at(static_cast<int>(entity));
  segments_.push_back({ids, entity, dimension, count});
  count += ids.count;
  return true;
}

Index IdSpace::firstId(Entity entity) const {
  for (const Segment& segment : segments_)
    if (segment.entity == entity)
      return segment.ids.first;
  return 1;
}

const Segment* IdSpace::find(Index id) const {
  const auto at = firstEndingAfter(id);
  return at != segments_.end() && at->ids.first <= id ? &*at : nullptr;
}

Index IdSpace::indexOf(Index id, Entity entity) const {
  const Segment* segment = find(id);
  return segment != nullptr && segment->entity == entity
             ? segment->firstIndex + id - segment->ids.first
             : -1;
}

} // namespace meshbridge::h5m
