#include "Core/Base/System/Files.h"

#include <cerrno>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <system_error>
#include <unistd.h>

namespace meshbridge::os {
namespace {

[[noreturn]] void throwLastError() {
  throw std::system_error(errno, std::generic_category());
}

int checked(int result) {
  if (result < 0)
    throwLastError();
  return result;
}

struct ClosedAtEnd {
  ~ClosedAtEnd() { abandonFile(descriptor); }
  int descriptor;
};

/// Linux keeps these lists in extended attributes. A new file may have inherited one from its
/// folder, which goes if the model has none.
bool copyAccessLists(const std::string& model, int descriptor) {
  constexpr std::size_t longest = 1 << 16;
  bool isCopied = true;
  std::string list(longest, '\0');
  for (const char* name : {"system.posix_acl_access", "system.nfs4_acl"}) {
    const ssize_t size = getxattr(model.c_str(), name, list.data(), list.size());
    if (size >= 0)
      isCopied = fsetxattr(descriptor, name, list.data(), size, 0) == 0 && isCopied;
    else if (errno == ENODATA)
      fremovexattr(descriptor, name);
  }
  return isCopied;
}

LostAccess copyAccess(const std::string& model, int descriptor) {
  struct stat old {};
  struct stat own {};
  if (stat(model.c_str(), &old) != 0)
    return {};
  checked(fstat(descriptor, &own));
  LostAccess lost;
  // Anyone may hand a file to a group of theirs, but only root to another owner.
  lost.group = own.st_gid != old.st_gid && fchown(descriptor, own.st_uid, old.st_gid) != 0;
  lost.owner =
      own.st_uid != old.st_uid && fchown(descriptor, old.st_uid, static_cast<gid_t>(-1)) != 0;
  // What would run a program as the old owner must not do so as the new one.
  const mode_t dropped = (lost.owner ? S_ISUID : 0) | (lost.group ? S_ISGID : 0);
  fchmod(descriptor, old.st_mode & 07777 & ~dropped);
  lost.list = !copyAccessLists(model, descriptor);
  return lost;
}

void lockRange(int descriptor, Index offset, Index count, short type) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = offset;
  range.l_len = count;
  while (fcntl(descriptor, F_SETLKW, &range) != 0 && errno == EINTR) {
  }
}

} // namespace

int openToRead(const std::string& path) {
  return checked(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
}

int openToWrite(const std::string& path) {
  return checked(open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOFOLLOW));
}

bool createFile(const std::string& path, bool isPrivate) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, isPrivate ? 0600 : 0666);
  if (descriptor < 0 && errno == EEXIST)
    return false;
  closeFile(checked(descriptor));
  return true;
}

void closeFile(int descriptor) {
  checked(close(descriptor));
}

void abandonFile(int descriptor) noexcept {
  close(descriptor);
}

std::optional<Index> sizeOfFile(int descriptor) noexcept {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
    return std::nullopt;
  return status.st_size;
}

Index readSome(int descriptor, Index offset, void* target, Index count) {
  for (;;) {
    if (const Index got = pread(descriptor, target, count, offset); got >= 0)
      return got;
    if (errno != EINTR)
      throwLastError();
  }
}

void writeAll(int descriptor, Index offset, const void* bytes, Index count) {
  for (Index done = 0; done < count;) {
    const Index written =
        pwrite(descriptor, static_cast<const char*>(bytes) + done, count - done, offset + done);
    if (written >= 0)
      done += written;
    else if (errno != EINTR)
      throwLastError();
  }
}

void resizeFile(int descriptor, Index size) {
  checked(ftruncate(descriptor, size));
}

void startSync([[maybe_unused]] int descriptor, [[maybe_unused]] Index offset,
               [[maybe_unused]] Index count) noexcept {
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(descriptor, offset, count, SYNC_FILE_RANGE_WRITE);
#endif
}

void syncFile(int descriptor) {
  // Some file systems have no way to sync, and say so.
  if (fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
    throwLastError();
}

RangeLock::RangeLock(int descriptor, Index offset, Index count) noexcept
    : descriptor_(descriptor), offset_(offset), count_(count) {
  lockRange(descriptor_, offset_, count_, F_WRLCK);
}

RangeLock::~RangeLock() {
  lockRange(descriptor_, offset_, count_, F_UNLCK);
}

void requireWritable(const std::string& path) {
  checked(faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS));
}

LostAccess settleFile(const std::string& path, const std::string& model) {
  const ClosedAtEnd file{openToWrite(path)};
  const LostAccess lost = copyAccess(model, file.descriptor);
  syncFile(file.descriptor);
  return lost;
}

void settleFolder(const std::string& path) noexcept {
  const int descriptor = open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return;
  fsync(descriptor);
  close(descriptor);
}

bool matchesPattern(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

} // namespace meshbridge::os
