#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <memory>
#include <string>
#include <string_view>

namespace meshbridge {

class Mapping;

/// A regular file, open for reading. It keeps its content when a save replaces it.
class MESHBRIDGE_EXPORT InputFile {
public:
  /// Throws an Error if the file is missing, unreadable or not a regular file.
  explicit InputFile(std::string path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  const std::string& path() const { return path_; }
  /// The size when it was opened.
  Index size() const { return size_; }

  /// Copies bytes out of the file, or throws if it ends first. Safe from several threads.
  void read(Index offset, void* target, Index count) const;

  /// All bytes, not NUL-terminated. A large file is mapped, not copied. If another program cuts
  /// it short meanwhile, the missing part reads as zeros and checkUnchanged() throws.
  std::string_view bytes();
  /// The same without a byte-order mark, and with UTF-16 turned into UTF-8. Other content,
  /// binary too, is left as it is.
  std::string_view text();
  /// Throws if the file has shrunk since it was opened.
  void checkUnchanged() const;
  /// Gives the mapped pages back to the system. Views stay valid.
  void releasePages();

  /// Throws an Error placed at the line, or the byte, of a position in bytes() or text().
  [[noreturn]] void failAtLine(const char* position, const std::string& cause) const;
  [[noreturn]] void failAtByte(const char* position, const std::string& cause) const;

private:
  std::string path_;
  int descriptor_ = -1;
  Index size_ = 0;
  std::unique_ptr<Mapping> mapping_;
  Buffer<char> copy_;
  std::string decoded_;
  std::string_view bytes_;
};

/// The first bytes of a file, for telling its format. Empty if it cannot be read; never throws.
MESHBRIDGE_EXPORT std::string readHead(const std::string& path, Index count = 4096) noexcept;

} // namespace meshbridge
