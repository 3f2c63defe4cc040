// What files need of the operating system beyond std::filesystem. A failure is a std::system_error.
#pragma once

#include "Core/Base/Buffer.h"

#include <optional>
#include <string>

namespace meshbridge::os {

/// These return a descriptor. Opening to read never waits, not even for a named pipe.
int openToRead(const std::string& path);
int openToWrite(const std::string& path);
/// Returns false if something of that name exists. A private file is for its owner alone.
bool createFile(const std::string& path, bool isPrivate);
/// Reports a write that failed late, as on a network.
void closeFile(int descriptor);
void abandonFile(int descriptor) noexcept;

/// Nothing for what is not a regular file.
std::optional<Index> sizeOfFile(int descriptor) noexcept;
/// Returns the number of bytes read: 0 at the end of the file, and perhaps fewer than `count`.
Index readSome(int descriptor, Index offset, void* target, Index count);
void writeAll(int descriptor, Index offset, const void* bytes, Index count);
void resizeFile(int descriptor, Index size);
/// Has the disk start on bytes that were written, without waiting for it.
void startSync(int descriptor, Index offset, Index count) noexcept;
void syncFile(int descriptor);

/// Locks some bytes of a file, where the file system can. Without that, NFS may write back whole
/// pages, over what another machine has written beside them.
class RangeLock {
public:
  RangeLock(int descriptor, Index offset, Index count) noexcept;
  RangeLock(const RangeLock&) = delete;
  RangeLock& operator=(const RangeLock&) = delete;
  ~RangeLock();

private:
  int descriptor_;
  Index offset_;
  Index count_;
};

void requireWritable(const std::string& path);

/// Who may use a file, as far as it could not be given to another.
struct LostAccess {
  bool owner = false;
  bool group = false;
  bool list = false; ///< the access control list
};

/// Readies a file to take the place of `model`, if there is one: gives it the same owner, group,
/// mode and access control list, and waits until it is on the disk.
LostAccess settleFile(const std::string& path, const std::string& model);
/// Waits until the names in a folder are on the disk, where the file system can tell.
void settleFolder(const std::string& path) noexcept;

/// Whether a name fits a shell pattern like "*[._]minf".
bool matchesPattern(const std::string& pattern, const std::string& name);

} // namespace meshbridge::os
