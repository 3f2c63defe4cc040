#include "Core/Compare/Pairing.h"

#include "Core/Base/Parallel.h"

namespace meshbridge::compare {
namespace {

using Keyed = std::vector<std::pair<Hash, Index>>;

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

} // namespace

Buffer<Index> pairItems(const Items& input, const Items& reference) {
  const std::array items{&input, &reference};
  std::array<Keyed, 2> sorted;
  parallelFor(2, 1, [&](Index side, Index) {
    const Buffer<Hash>& keys = items[side]->keys;
    sorted[side].reserve(keys.size());
    for (Index item = 0; item < keys.size(); ++item)
      sorted[side].emplace_back(keys[item], item);
    std::sort(sorted[side].begin(), sorted[side].end());
  });

  Buffer<Index> partners(input.keys.size(), -1);
  std::array<std::size_t, 2> at{};
  std::array<Candidates, 2> sides;
  while (at[0] < sorted[0].size() && at[1] < sorted[1].size()) {
    const Hash key = std::min(sorted[0][at[0]].first, sorted[1][at[1]].first);
    for (const int side : {0, 1})
      for (sides[side].clear();
           at[side] < sorted[side].size() && sorted[side][at[side]].first == key; ++at[side])
        sides[side].push_back({{}, sorted[side][at[side]].second});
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
  return partners;
}

} // namespace meshbridge::compare
