#include "Core/MSH/PhysicalGroups.h"

#include <fmt/compile.h>

namespace meshbridge::msh {

PhysicalGroups::PhysicalGroups(const Portions& portions) {
  std::map<Key, std::string> labels;
  for (const auto& contents : portions) {
    labels.insert(contents->physicalNames.begin(), contents->physicalNames.end());
    keys_.insert(keys_.end(), contents->physicals.begin(), contents->physicals.end());
  }
  if (!std::ranges::is_sorted(keys_))
    std::sort(keys_.begin(), keys_.end());
  keys_.erase(std::unique(keys_.begin(), keys_.end()), keys_.end());
  groups_.reserve(keys_.size());
  for (const Key& key : keys_) {
    auto label = labels.find(key);
    if (label == labels.end())
      label = labels.find({-1, key.second});
    Group group{"", label != labels.end() ? label->second : "", "Physical", key.second, key.first};
    group.name = group.label.empty() ? defaultGroupName(key) : group.label;
    groups_.push_back(std::move(group));
  }
  makeNamesUnique(groups_);
}

GroupIndex PhysicalGroups::find(Key key) const {
  // The tags of the highest dimension usually count up.
  if (!keys_.empty())
    if (const Index guess = sizeOf(keys_) - 1 - keys_.back().second + key.second;
        guess >= 0 && guess < sizeOf(keys_) && keys_[guess] == key)
      return static_cast<GroupIndex>(guess);
  const auto found = std::lower_bound(keys_.begin(), keys_.end(), key);
  return found != keys_.end() && *found == key ? static_cast<GroupIndex>(found - keys_.begin())
                                               : Membership::none;
}

std::string defaultGroupName(Key key) {
  constexpr std::array kinds{"Point", "Curve", "Surface", "Volume"};
  return fmt::format(FMT_COMPILE("Physical {} {}"), kinds.at(key.first), key.second);
}

} // namespace meshbridge::msh
