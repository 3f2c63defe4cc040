#include "Core/MSH/WordIndex.h"

#include "Core/Base/Parallel.h"

#include <numeric>

namespace meshbridge::msh {
namespace {

constexpr Index pageSize = 2048;

/// The words that start in (first, last]. Written for the compiler to vectorise.
Index countStarts(const char* first, const char* last) {
  Index total = 0;
  while (first < last) {
    const Index size = std::min<Index>(last - first, 256);
    std::uint8_t starts = 0; // at most every other byte starts a word
    for (Index i = 0; i < size; ++i)
      starts += static_cast<std::uint8_t>(static_cast<int>(isBlank(first[i])) &
                                          static_cast<int>(!isBlank(first[i + 1])));
    total += starts;
    first += size;
  }
  return total;
}

} // namespace

WordIndex::WordIndex(const char* begin, const char* end)
    : begin_(begin), end_(end), before_((end - begin) / pageSize + 2, 0) {
  const Index last = std::max<Index>(end - begin - 1, 0);
  parallelFor(before_.size() - 1, 1024, [&](Index first, Index stop) {
    for (Index page = first; page < stop; ++page)
      before_[page + 1] = countStarts(begin + std::min(page * pageSize, last),
                                      begin + std::min((page + 1) * pageSize, last));
  });
  std::partial_sum(before_.begin(), before_.end(), before_.begin());
}

const char* WordIndex::skip(const char* position, Index count) const {
  if (count < 128 || position >= end_)
    return skipWords(position, end_, count);
  if (count > before_.back())
    return nullptr;
  const Index page = (position - begin_) / pageSize;
  const Index passed = before_[page] + countStarts(begin_ + page * pageSize, position) -
                       (isBlank(*position) ? 0 : 1);
  const Index* after = std::lower_bound(before_.begin(), before_.end(), passed + count);
  if (after == before_.end())
    return nullptr;
  const char* start = begin_ + (after - 1 - before_.begin()) * pageSize;
  while (start < end_ && !isBlank(*start))
    ++start;
  return skipWords(start, end_, passed + count - after[-1]);
}

const char* skipWords(const char* position, const char* end, Index count) {
  // Whole stretches first. A word that one of them cuts is counted again by the next.
  for (constexpr Index stretch = 64; end - position > stretch; position += stretch) {
    const Index started = countStarts(position, position + stretch) + (isBlank(*position) ? 0 : 1);
    if (started >= count)
      break;
    count -= started - (isBlank(position[stretch]) ? 0 : 1);
  }
  for (; count > 0; --count) {
    while (position < end && isBlank(*position))
      ++position;
    if (position >= end)
      return nullptr;
    while (position < end && !isBlank(*position))
      ++position;
  }
  return position;
}

} // namespace meshbridge::msh
