#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"
#include "Core/Base/Team.h"
#include "Core/IO/StagedFiles.h"

#include <functional>
#include <string_view>

namespace meshbridge {

/// A buffered, staged file. Every failure throws an Error that names the target.
class MESHBRIDGE_EXPORT OutputFile {
public:
  OutputFile(StagedFiles& files, std::string target);
  /// A file that rank 0 stages and all ranks write to. They must make the same calls, but for
  /// writeAt(). What they pass to write() and writeRows() must be alike, and rank 0 stores it.
  OutputFile(StagedFiles& files, std::string target, const Team& team);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  void write(const void* bytes, Index count);
  /// Writes `count` rows, which encode(first, end, bytes) appends to `bytes` a range at a time, on
  /// several threads.
  void writeRows(Index count, const std::function<void(Index, Index, Buffer<char>&)>& encode);
  /// Writes a table with rows of `rowSize` bytes. fill(first, end, bytes) gives those of this
  /// rank's slot, counted from 0, on several threads.
  void writeTable(Slot slot, Index rowSize, const std::function<void(Index, Index, char*)>& fill);

  /// Has the next bytes go to another place.
  void moveTo(Index position);
  /// Safe from several threads.
  void writeAt(Index position, const char* bytes, Index count) const;
  /// What lies beyond the end reads as zeros.
  void readAt(Index position, char* bytes, Index count) const;
  /// Must be called before the files are committed. The file ends where the next bytes would go.
  void close();

private:
  void flush();
  void writeThrough(const char* bytes, Index count);

  std::string target_;
  Team team_;
  int descriptor_ = -1;
  Index position_ = 0; ///< of the pending bytes
  Buffer<char> pending_;
};

} // namespace meshbridge
