#include "Core/IO/StagedFiles.h"

#include "Core/Base/Error.h"

#include <atomic>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

namespace meshbridge {
namespace {

[[noreturn]] void fail(const std::string& target, const char* action, int code) {
  throw Error(target, fmt::format("cannot {} the file: {}", action, std::strerror(code)));
}

/// A hidden name in the target's folder, which no other save uses.
std::string nameBeside(const std::string& target) {
  static std::atomic<int> counter = 0;
  const std::filesystem::path folder = std::filesystem::path(target).parent_path();
  return folder / fmt::format(".meshbridge-{}-{}.part", getpid(), counter++);
}

} // namespace

StagedFiles::~StagedFiles() {
  for (const Entry& entry : entries_)
    if (!entry.staged.empty())
      unlink(entry.staged.c_str());
}

std::string StagedFiles::stage(const std::string& target) {
  struct stat old {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    throw Error(target, "cannot replace this, as it is not a regular file");
  if (exists && access(target.c_str(), W_OK) != 0)
    fail(target, "replace", errno);
  // Saving to a symbolic link replaces the file that it points to.
  const std::string real = exists ? std::filesystem::canonical(target).string() : target;
  for (;;) {
    std::string staged = nameBeside(real);
    const int descriptor = open(staged.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno == EEXIST)
      continue;
    if (descriptor < 0)
      fail(target, "create", errno);
    if (exists)
      fchmod(descriptor, (old.st_mode & 0777) | S_IWUSR);
    close(descriptor);
    entries_.push_back({real, staged, {}});
    return staged;
  }
}

void StagedFiles::remove(const std::string& target) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(target, ignored))
    entries_.push_back({target, {}, {}});
}

void StagedFiles::commit() {
  // Returns the error number. The old file keeps a second name until all are in place.
  const auto replace = [&](Entry& entry) {
    const char* target = entry.target.c_str();
    if (entries_.size() > 1 && access(target, F_OK) == 0) {
      const std::string backup = nameBeside(entry.target);
      if (link(target, backup.c_str()) != 0 && rename(target, backup.c_str()) != 0)
        return errno;
      entry.backup = backup;
    }
    if (entry.staged.empty())
      return unlink(target) == 0 || errno == ENOENT ? 0 : errno;
    return rename(entry.staged.c_str(), target) == 0 ? 0 : errno;
  };
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const int code = replace(entries_[i]);
    if (code == 0)
      continue;
    for (std::size_t done = 0; done <= i; ++done) {
      const Entry& entry = entries_[done];
      if (entry.backup.empty() && done < i)
        unlink(entry.target.c_str());
      else if (!entry.backup.empty() && rename(entry.backup.c_str(), entry.target.c_str()) == 0)
        unlink(entry.backup.c_str());
    }
    fail(entries_[i].target, "replace", code);
  }
  for (const Entry& entry : entries_)
    if (!entry.backup.empty())
      unlink(entry.backup.c_str());
  entries_.clear();
}

} // namespace meshbridge
