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

} // namespace

int openToRead(const std::string& path) {
  return checked(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
}

int openToWrite(const std::string& path) {
  return checked(open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOFOLLOW));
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

void writeAll(int descriptor, const void* bytes, Index count) {
  for (Index done = 0; done < count;) {
    const Index written = write(descriptor, static_cast<const char*>(bytes) + done, count - done);
    if (written >= 0)
      done += written;
    else if (errno != EINTR)
      throwLastError();
  }
}

void requireWritable(const std::string& path) {
  checked(faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS));
}

LostAccess settleFile(const std::string& path, const std::string& model) {
  const ClosedAtEnd file{openToWrite(path)};
  const LostAccess lost = copyAccess(model, file.descriptor);
  // Some file systems have no way to sync, and say so.
  if (fsync(file.descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
    throwLastError();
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
