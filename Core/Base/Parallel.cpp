#include "Core/Base/Parallel.h"

#include "Core/Base/Search.h"
#include "Core/Base/System/PageTrimmer.h"
#include "Core/Base/System/Process.h"
#include "Core/Base/ThreadCount.h"

#include <atomic>
#include <mutex>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <thread>

namespace meshbridge {

namespace {

/// Searches stretches that stay in the cache from one byte's search to the next.
std::size_t findAny(std::string_view text, std::string_view bytes, std::size_t from) {
  constexpr std::size_t stretch = 1 << 14;
  for (; from < text.size(); from += stretch) {
    std::size_t found = std::string_view::npos;
    for (const char byte : bytes)
      found = std::min(found, text.substr(0, std::min(found, from + stretch)).find(byte, from));
    if (found != std::string_view::npos)
      return found;
  }
  return std::string_view::npos;
}

} // namespace

int threadCount() {
  static const int count = threadCountOn({static_cast<int>(std::thread::hardware_concurrency()),
                                          tbb::info::default_concurrency(), os::processorQuota(),
                                          os::environmentVariable});
  return count;
}

void parallelFor(Index count, Index grain, const std::function<void(Index, Index)>& body) {
  grain = std::max<Index>(grain, 1);
  const Index ranges = count <= 0 ? 0 : (count - 1) / grain + 1;
  const auto run = [&](Index range) { body(range * grain, std::min(count, (range + 1) * grain)); };
  if (ranges < 2 || threadCount() < 2) {
    for (Index range = 0; range < ranges; ++range)
      run(range);
    return;
  }
  // Ranges are handed out in order, so that progress rises and files are read front to back.
  std::atomic<Index> next = 0;
  std::mutex mutex;
  Index failedRange = ranges;
  std::exception_ptr failure;
  const auto work = [&](Index /*worker*/) {
    for (Index range = next++; range < ranges; range = next++) {
      try {
        run(range);
      } catch (...) {
        const std::lock_guard lock(mutex);
        next = ranges;
        if (range < failedRange) {
          failedRange = range;
          failure = std::current_exception();
        }
      }
    }
  };
  static tbb::task_arena arena(threadCount());
  arena.execute([&] {
    tbb::parallel_for(Index{0}, std::min<Index>(ranges, threadCount()), work,
                      tbb::simple_partitioner());
  });
  if (failure)
    std::rethrow_exception(failure);
}

void parallelCopy(void* target, const void* source, Index bytes) {
  parallelFor(bytes, 1 << 21, [&](Index first, Index end) {
    std::copy_n(static_cast<const char*>(source) + first, end - first,
                static_cast<char*>(target) + first);
  });
}

Index parallelFind(std::string_view text, char byte) {
  return parallelFindAny(text, {&byte, 1});
}

Index parallelFindAny(std::string_view text, std::string_view bytes) {
  constexpr Index grain = 1 << 21;
  if (const std::size_t near = findAny(text.substr(0, grain), bytes, 0);
      near != std::string_view::npos)
    return static_cast<Index>(near);
  std::atomic<Index> found = sizeOf(text);
  parallelFor(sizeOf(text), grain, [&](Index first, Index end) {
    const std::size_t at =
        first < found ? findAny(text.substr(0, end), bytes, first) : std::string_view::npos;
    if (first < found)
      PageTrimmer::keepUp();
    for (Index known = found; at < static_cast<std::size_t>(known) &&
                              !found.compare_exchange_weak(known, static_cast<Index>(at));) {
    }
  });
  return found;
}

} // namespace meshbridge
