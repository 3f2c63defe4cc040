#include "Core/MSH/TagMap.h"

#include "Core/Base/Parallel.h"

namespace meshbridge::msh {

TagMap::TagMap(std::span<const Index> tags) {
  if (tags.empty())
    return;
  const auto [lowest, highest] = std::minmax_element(tags.begin(), tags.end());
  lowest_ = *lowest;
  const std::uint64_t spread =
      static_cast<std::uint64_t>(*highest) - static_cast<std::uint64_t>(lowest_);
  if (spread == tags.size() - 1 &&
      std::adjacent_find(tags.begin(), tags.end(), std::greater_equal()) == tags.end()) {
    consecutive_ = tags.size();
  } else if (spread < 8 * tags.size()) {
    table_ = filled<Index>(static_cast<Index>(spread) + 1, -1);
    for (Index item = sizeOf(tags) - 1; item >= 0; --item)
      repeats_ += std::exchange(table_[tags[item] - lowest_], item) >= 0 ? 1 : 0;
  } else {
    sorted_.reserve(tags.size());
    for (Index item = 0; item < sizeOf(tags); ++item)
      sorted_.emplace_back(tags[item], item);
    std::sort(sorted_.begin(), sorted_.end());
    for (std::size_t i = 1; i < sorted_.size(); ++i)
      repeats_ += sorted_[i].first == sorted_[i - 1].first ? 1 : 0;
  }
}

Index TagMap::search(Index tag) const {
  const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(tag, Index{0}));
  return found != sorted_.end() && found->first == tag ? found->second : -1;
}

} // namespace meshbridge::msh
