#pragma once

#include <cstdint>

namespace meshbridge {

using Hash = std::uint64_t;

/// The hash of a sequence that had `hash` so far. Results are scattered enough to be summed,
/// which gives the hash of a set.
template <class T>
Hash mix(Hash hash, T value) {
  hash = (hash + static_cast<Hash>(value) + 1) * 0x9E3779B97F4A7C15U;
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
  return hash ^ hash >> 32;
}

} // namespace meshbridge
