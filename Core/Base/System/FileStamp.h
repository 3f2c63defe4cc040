#pragma once

#include "Core/Base/Buffer.h"

#include <string>

namespace meshbridge {

/// Changes whenever a file is written to or replaced. All zero for a file that is missing.
struct FileStamp {
  Index identity = 0;
  Index size = 0;
  Index modified = 0; ///< in nanoseconds
  Index changed = 0;  ///< unlike `modified`, no program can set this back

  bool operator==(const FileStamp&) const = default;
};

FileStamp stampOf(const std::string& path);

} // namespace meshbridge
