#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"
#include "Core/IO/StagedFiles.h"

#include <functional>
#include <string_view>

namespace meshbridge {

/// A buffered, staged file. Every failure throws an Error that names the target.
class MESHBRIDGE_EXPORT OutputFile {
public:
  OutputFile(StagedFiles& files, std::string target);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  void write(const void* bytes, Index count);
  /// Writes `count` rows, which encode(first, end, bytes) appends to `bytes` a range at a time, on
  /// several threads.
  void writeRows(Index count, const std::function<void(Index, Index, Buffer<char>&)>& encode);
  /// Must be called before the files are committed.
  void close();

private:
  void flush();
  void writeThrough(const char* bytes, Index count);

  std::string target_;
  int descriptor_ = -1;
  Buffer<char> pending_;
};

} // namespace meshbridge
