#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"
#include "Core/Base/Hash.h"

#include <array>
#include <functional>
#include <vector>

namespace meshbridge::compare {

/// Hashes of what tells items of one key apart, from the most telling combination to the least.
using Traits = std::array<Hash, 3>;

/// The items of one mesh: a key for each, and a way to get the traits of those that share a key.
struct Items {
  Buffer<Hash> keys;
  std::function<Traits(Index)> traitsOf;
};

/// For each input item, a reference item of the same key that no other has, or -1. Where several
/// have one key, those that are most alike are paired.
MESHBRIDGE_EXPORT Buffer<Index> pairItems(const Items& input, const Items& reference);

} // namespace meshbridge::compare
