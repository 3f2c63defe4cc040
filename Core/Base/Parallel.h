#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <functional>
#include <string_view>

namespace meshbridge {

/// The threads that loops use: this process's share of the cores, or MESHBRIDGE_THREADS if that is
/// set. docs/limits.md has the rule.
MESHBRIDGE_EXPORT int threadCount();

/// Calls body(first, end) on several threads for the ranges [0, grain), [grain, 2 * grain), ... up
/// to `count`. If calls throw, the exception of the earliest range is thrown here.
MESHBRIDGE_EXPORT void parallelFor(Index count, Index grain,
                                   const std::function<void(Index, Index)>& body);

/// memcpy() on several threads.
MESHBRIDGE_EXPORT void parallelCopy(void* target, const void* source, Index bytes);

/// The place of the first `byte` in a text, or its size. The threads share the page faults of a
/// long search.
MESHBRIDGE_EXPORT Index parallelFind(std::string_view text, char byte);

/// A Buffer of `count` equal values, filled in parallel.
template <class T>
Buffer<T> filled(Index count, T value) {
  Buffer<T> values(count);
  parallelFor(count, 1 << 19, [&](Index first, Index end) {
    std::fill(values.data() + first, values.data() + end, value);
  });
  return values;
}

} // namespace meshbridge
