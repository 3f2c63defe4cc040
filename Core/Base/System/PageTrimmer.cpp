#include "Core/Base/System/PageTrimmer.h"

#include "Core/Base/System/Mapping.h"

#include <atomic>
#include <malloc.h>

namespace meshbridge {
namespace {

std::atomic<int> trimmers = 0;

void trimUntil(const std::future<void>& end) {
  using namespace std::chrono_literals;
  for (int turn = 1; end.wait_for(2ms) == std::future_status::timeout; turn = (turn + 1) % 8) {
    Mapping::releaseAllPages();
#ifdef __GLIBC__
    if (turn == 0)
      malloc_trim(0);
#endif
  }
}

} // namespace

PageTrimmer::PageTrimmer(bool isWanted) {
  if (!isWanted)
    return;
  std::promise<void> start;
  const std::future<void> started = start.get_future();
  work_ =
      std::async(std::launch::async, [start = std::move(start), end = end_.get_future()]() mutable {
        start.set_value();
        trimUntil(end);
      });
  // A new thread may wait longer for its turn than a search through the file takes.
  started.wait();
  ++trimmers;
}

PageTrimmer::~PageTrimmer() {
  trimmers -= work_.valid() ? 1 : 0;
  end_.set_value();
}

void PageTrimmer::keepUp() {
  if (trimmers > 0)
    Mapping::releaseAllPages();
}

} // namespace meshbridge
