#include "Core/Base/System/FileStamp.h"

#include <sys/stat.h>

namespace meshbridge {

FileStamp stampOf(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0)
    return {};
  const auto nanoseconds = [](const timespec& time) {
    return static_cast<Index>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
                              time.tv_nsec);
  };
  return {static_cast<Index>(status.st_ino), status.st_size, nanoseconds(status.st_mtim),
          nanoseconds(status.st_ctim)};
}

} // namespace meshbridge
