#pragma once

#include <future>

namespace meshbridge {

/// While it lives, the pages of mapped files leave the process soon after they were read, and so
/// does freed memory. Without it, each rank that scans a file is charged for all of it.
class PageTrimmer {
public:
  explicit PageTrimmer(bool isWanted);
  PageTrimmer(const PageTrimmer&) = delete;
  PageTrimmer& operator=(const PageTrimmer&) = delete;
  ~PageTrimmer();

  /// For loops that pass through a file so quickly that they cannot wait for the trimmer's thread,
  /// which a busy machine delays. Costs nothing while there is no trimmer.
  static void keepUp();

private:
  std::promise<void> end_;
  std::future<void> work_;
};

} // namespace meshbridge
