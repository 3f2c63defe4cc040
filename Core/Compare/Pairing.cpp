#include "Core/Compare/Pairing.h"

#include "Core/Base/Parallel.h"

#include <bit>
#include <numeric>
#include <optional>

namespace meshbridge::compare {
namespace {

struct KeyedItem {
  Hash key;
  Index item;
};

/// Items in buckets that stay in the cache, each in the order of its items. Equal keys share one.
struct KeyBuckets {
  KeyBuckets(const Buffer<Hash>& keys, Index count) : items(keys.size()), ends(count, 0) {
    const auto bucketOf = [&](Hash key) { return (mix(0, key) >> 32) * count >> 32; };
    for (const Hash key : keys)
      ++ends[bucketOf(key)];
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), Index{0});
    for (Index item = 0; item < keys.size(); ++item)
      items[ends[bucketOf(keys[item])]++] = {keys[item], item};
  }

  std::span<KeyedItem> operator[](Index bucket) {
    return {items.data() + (bucket > 0 ? ends[bucket - 1] : 0), items.data() + ends[bucket]};
  }

  Buffer<KeyedItem> items;
  std::vector<Index> ends;
};
using Buckets = std::array<std::span<KeyedItem>, 2>;

struct Candidate {
  Traits traits;
  Index item;
};
using Candidates = std::vector<Candidate>;

/// Pairs the candidates that agree in one trait, or any if `trait` is past the last, and leaves
/// the rest.
void pairByTrait(std::array<Candidates, 2>& sides, std::size_t trait, Buffer<Index>& partners) {
  const auto valueOf = [&](const Candidate& c) {
    return trait < c.traits.size() ? c.traits[trait] : 0;
  };
  for (Candidates& side : sides)
    std::stable_sort(side.begin(), side.end(), [&](const Candidate& a, const Candidate& b) {
      return valueOf(a) < valueOf(b);
    });
  auto own = sides[0].begin();
  auto other = sides[1].begin();
  while (own != sides[0].end() && other != sides[1].end())
    if (valueOf(*own) == valueOf(*other))
      partners[std::exchange((own++)->item, -1)] = std::exchange((other++)->item, -1);
    else
      ++(valueOf(*own) < valueOf(*other) ? own : other);
  for (Candidates& side : sides)
    std::erase_if(side, [](const Candidate& c) { return c.item < 0; });
}

/// Pairs the items of a bucket, unless one side has a key twice.
bool pairDistinct(const Buckets& buckets, Buffer<Index>& partners) {
  struct Entry {
    Hash key = 0;
    std::array<Index, 2> items{-1, -1};
  };
  std::vector<Entry> table(std::bit_ceil(buckets[0].size() + buckets[1].size() + 1));
  for (const int side : {0, 1})
    for (const auto& [key, item] : buckets[side]) {
      std::size_t slot = mix(1, key) & (table.size() - 1);
      while (table[slot].key != key && std::ranges::max(table[slot].items) >= 0)
        slot = (slot + 1) & (table.size() - 1);
      table[slot].key = key;
      if (std::exchange(table[slot].items[side], item) >= 0)
        return false;
    }
  for (const Entry& entry : table)
    if (entry.items[0] >= 0)
      partners[entry.items[0]] = entry.items[1];
  return true;
}

void pairMostAlike(const Buckets& sorted, const std::array<const Items*, 2>& items,
                   Buffer<Index>& partners) {
  for (const std::span<KeyedItem> bucket : sorted)
    std::ranges::stable_sort(bucket, {}, &KeyedItem::key);
  std::array<std::size_t, 2> at{};
  std::array<Candidates, 2> sides;
  while (at[0] < sorted[0].size() && at[1] < sorted[1].size()) {
    const Hash key = std::min(sorted[0][at[0]].key, sorted[1][at[1]].key);
    for (const int side : {0, 1})
      for (sides[side].clear(); at[side] < sorted[side].size() && sorted[side][at[side]].key == key;
           ++at[side])
        sides[side].push_back({{}, sorted[side][at[side]].item});
    if (sides[0].size() == 1 && sides[1].size() == 1) {
      partners[sides[0][0].item] = sides[1][0].item;
    } else if (!sides[0].empty() && !sides[1].empty()) {
      for (const int side : {0, 1})
        for (Candidate& candidate : sides[side])
          candidate.traits = items[side]->traitsOf(candidate.item);
      for (std::size_t trait = 0; trait <= std::tuple_size_v<Traits>; ++trait)
        pairByTrait(sides, trait, partners);
    }
  }
}

} // namespace

Buffer<Index> pairItems(const Items& input, const Items& reference) {
  const std::array items{&input, &reference};
  const Index count = std::max(input.keys.size(), reference.keys.size()) / 4000 + 1;
  std::array<std::optional<KeyBuckets>, 2> sides;
  parallelFor(2, 1, [&](Index side, Index) { sides[side].emplace(items[side]->keys, count); });
  Buffer<Index> partners = filled<Index>(input.keys.size(), -1);
  Buffer<std::uint8_t> isPaired(count);
  parallelFor(count, 1, [&](Index i, Index) {
    isPaired[i] = pairDistinct({(*sides[0])[i], (*sides[1])[i]}, partners) ? 1 : 0;
  });
  for (Index i = 0; i < count; ++i)
    if (isPaired[i] == 0)
      pairMostAlike({(*sides[0])[i], (*sides[1])[i]}, items, partners);
  return partners;
}

} // namespace meshbridge::compare
