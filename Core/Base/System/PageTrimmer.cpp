#include "Core/Base/System/PageTrimmer.h"

#include "Core/Base/System/Mapping.h"

#include <malloc.h>

namespace meshbridge {
namespace {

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
}

PageTrimmer::~PageTrimmer() {
  end_.set_value();
}

} // namespace meshbridge
