#include "Core/Model/Groups.h"

#include "Core/Base/Parallel.h"
#include "Core/Model/Names.h"
#include <bit>

namespace meshbridge {

namespace {

/// Far quicker than claiming each, and nearly always true.
bool haveDistinctNames(const std::vector<Group>& groups) {
  std::vector<std::size_t> hashes(std::bit_ceil(2 * groups.size() + 1), 0);
  for (const Group& group : groups) {
    const std::size_t hash = std::hash<std::string>()(group.name) | 1;
    std::size_t slot = hash >> 1;
    for (; hashes[slot %= hashes.size()] != 0; ++slot)
      if (hashes[slot] == hash)
        return false;
    hashes[slot] = hash;
  }
  return true;
}

} // namespace

void makeNamesUnique(std::vector<Group>& groups) {
  if (haveDistinctNames(groups))
    return;
  UniqueNames names;
  for (Group& group : groups)
    group.name = names.claim(group.name);
}

std::vector<std::string> namesOf(const std::vector<Group>& groups) {
  std::vector<std::string> names;
  names.reserve(groups.size());
  for (const Group& group : groups)
    names.push_back(group.name);
  return names;
}

std::span<const GroupIndex> Membership::decode(const std::int32_t& code) const {
  if (code >= 0)
    return {&code, 1};
  if (code == none)
    return {};
  return overlaps[-2 - code];
}

std::span<const GroupIndex> Membership::groupsOf(Index item) const {
  return codes.empty() ? std::span<const GroupIndex>() : decode(codes[item]);
}

GroupIndex Membership::mainGroup(Index item) const {
  const std::span<const GroupIndex> groups = groupsOf(item);
  return groups.empty() ? none : groups.front();
}

std::vector<Buffer<Index>> Membership::members(Index groupCount) const {
  std::vector<Buffer<Index>> result(groupCount);
  for (Index item = 0; item < codes.size(); ++item)
    for (const GroupIndex group : decode(codes[item]))
      result[group].push_back(item);
  return result;
}

std::int32_t Membership::encode(std::span<const GroupIndex> groups) {
  if (groups.size() < 2)
    return groups.empty() ? none : groups.front();
  const auto [entry, isNew] = known_.try_emplace({groups.begin(), groups.end()},
                                                 static_cast<std::int32_t>(-2 - sizeOf(overlaps)));
  if (isNew)
    overlaps.push_back(entry->first);
  return entry->second;
}

void Membership::renumber(std::span<const GroupIndex> newIndex) {
  Membership result;
  std::vector<std::int32_t> newCodes;
  for (const std::vector<GroupIndex>& overlap : overlaps) {
    std::vector<GroupIndex> groups;
    for (const GroupIndex old : overlap)
      if (newIndex[old] >= 0 &&
          std::find(groups.begin(), groups.end(), newIndex[old]) == groups.end())
        groups.push_back(newIndex[old]);
    newCodes.push_back(result.encode(groups));
  }
  result.codes = std::move(codes);
  for (std::int32_t& code : result.codes)
    if (code != none)
      code = code >= 0 ? newIndex[code] : newCodes[-2 - code];
  *this = std::move(result);
}

std::int32_t MembershipBuilder::extend(std::int32_t node, GroupIndex group) {
  if (nodes_[node].group == group)
    return node;
  // Groups come one after the other, so only the newest child can be for this one.
  if (nodes_[nodes_[node].lastChild].group != group) {
    nodes_[node].lastChild = static_cast<std::int32_t>(nodes_.size());
    nodes_.push_back({node, group, 0});
  }
  return nodes_[node].lastChild;
}

void MembershipBuilder::addRange(GroupIndex group, Index first, Index end) {
  waiting_.push_back({first, end, group});
  if (!nodeOfItem_.empty() || sizeOf(waiting_) > itemCount_ / 64)
    applyWaiting();
}

void MembershipBuilder::applyWaiting() {
  if (nodeOfItem_.empty() && !waiting_.empty())
    nodeOfItem_.resize(itemCount_, 0);
  for (const auto [first, end, group] : waiting_) {
    std::int32_t from = -1;
    std::int32_t to = -1;
    for (Index item = first; item < end; ++item) {
      if (nodeOfItem_[item] != from) {
        from = nodeOfItem_[item];
        to = extend(from, group);
      }
      nodeOfItem_[item] = to;
    }
  }
  waiting_.clear();
}

Buffer<std::int32_t> MembershipBuilder::codesOfWaiting() const {
  std::vector<Stretch> sorted = waiting_;
  std::erase_if(sorted, [](const Stretch& one) { return one.first >= one.end; });
  std::ranges::sort(sorted, {}, &Stretch::first);
  const auto overlap = [](const Stretch& a, const Stretch& b) { return a.end > b.first; };
  if (waiting_.empty() || std::ranges::adjacent_find(sorted, overlap) != sorted.end())
    return {};
  Buffer<std::int32_t> codes(itemCount_);
  parallelFor(itemCount_, 1 << 19, [&](Index first, Index end) {
    for (auto one = std::ranges::upper_bound(sorted, first, {}, &Stretch::end);
         one != sorted.end() && one->first < end; ++one) {
      const Index from = std::max(first, one->first);
      std::fill(codes.data() + first, codes.data() + from, Membership::none);
      first = std::min(end, one->end);
      std::fill(codes.data() + from, codes.data() + first, one->group);
    }
    std::fill(codes.data() + first, codes.data() + end, Membership::none);
  });
  return codes;
}

Membership MembershipBuilder::finish() {
  constexpr std::int32_t unseen = INT32_MIN;
  Membership result;
  result.codes = codesOfWaiting();
  if (!result.codes.empty())
    return result;
  applyWaiting();
  std::vector<std::int32_t> codeOfNode(nodes_.size(), unseen);
  std::vector<GroupIndex> groups;
  result.codes = std::move(nodeOfItem_);
  for (std::int32_t& entry : result.codes) {
    std::int32_t& code = codeOfNode[entry];
    if (code == unseen) {
      groups.clear();
      for (std::int32_t node = entry; node != 0; node = nodes_[node].parent)
        groups.push_back(nodes_[node].group);
      std::reverse(groups.begin(), groups.end());
      code = result.encode(groups);
    }
    entry = code;
  }
  return result;
}

} // namespace meshbridge
