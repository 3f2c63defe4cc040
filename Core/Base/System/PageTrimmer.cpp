#include "Core/Base/System/PageTrimmer.h"

#include "Core/Base/System/Mapping.h"

namespace meshbridge {

PageTrimmer::PageTrimmer(bool isWanted) {
  // Where no thread can be had, the work is left undone.
  if (isWanted)
    work_ = std::async(std::launch::async | std::launch::deferred, [ended = end_.get_future()] {
      while (ended.wait_for(std::chrono::milliseconds(2)) == std::future_status::timeout)
        Mapping::releaseAllPages();
    });
}

PageTrimmer::~PageTrimmer() {
  end_.set_value();
}

} // namespace meshbridge
