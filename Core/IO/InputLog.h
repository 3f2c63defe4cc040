#pragma once

#include "Core/Base/System/FileStamp.h"

#include <map>

namespace meshbridge {

/// The files that something was read from, as they were then.
class InputLog {
public:
  /// While it lives, each InputFile that this thread opens is noted in the log.
  class Recording {
  public:
    explicit Recording(InputLog& log);
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;
    ~Recording();

  private:
    InputLog* outer_;
  };

  /// Notes a file in the log that is recording, if one is.
  static void note(const std::string& path);
  /// Whether any of the files has been written to, replaced, made or removed since it was noted.
  bool hasChanged() const;

private:
  std::map<std::string, FileStamp> stamps_;
};

} // namespace meshbridge
