#include "Core/IO/StagedFiles.h"

#include "Core/Base/Context.h"
#include "Core/Base/Error.h"
#include "Core/Base/System/Files.h"
#include "Core/Base/System/Process.h"

#include <atomic>
#include <filesystem>
#include <fmt/format.h>

namespace meshbridge {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& target, const char* action, std::error_code code) {
  throw Error(target, fmt::format("cannot {} the file: {}", action, code.message()));
}

/// A hidden name in the target's folder, which no other save uses.
std::string nameBeside(const std::string& target) {
  static std::atomic<int> counter = 0;
  return fs::path(target).parent_path() /
         fmt::format(".meshbridge-{}-{}.part", os::processId(), counter++);
}

/// The file that a name leads to through symbolic links, whether or not that exists.
std::string followLinks(fs::path path) {
  constexpr int longestChain = 40;
  for (int links = 0; links < longestChain && fs::is_symlink(path); ++links)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

void removeQuietly(const std::string& path) {
  std::error_code ignored;
  fs::remove(path, ignored);
}

/// What changes about the target, besides its content, when the staged file takes its place.
std::vector<std::string> settle(const std::string& staged, const std::string& target) {
  const os::LostAccess lost = os::settleFile(staged, target);
  std::vector<std::string> parts;
  for (const auto& [isLost, part] :
       {std::pair(lost.owner, "owner"), {lost.group, "group"}, {lost.list, "access control list"}})
    if (isLost)
      parts.emplace_back(part);
  std::vector<std::string> changes;
  if (!parts.empty())
    changes.push_back(fmt::format("saved, but you may not give it the {} of the old file",
                                  fmt::join(parts, " and ")));
  std::error_code absent;
  if (const auto names = fs::hard_link_count(target, absent); !absent && names > 1)
    changes.push_back(fmt::format(
        "saved, but that broke a hard link: the old content stays under {} other name{}", names - 1,
        names > 2 ? "s" : ""));
  return changes;
}

} // namespace

StagedFiles::~StagedFiles() {
  for (const Entry& entry : entries_)
    if (!entry.staged.empty())
      removeQuietly(entry.staged);
}

std::string StagedFiles::stage(const std::string& target) {
  bool exists = false;
  try {
    // This also refuses a loop of links, and a link that the system forbids to follow.
    const fs::file_status old = fs::status(target);
    exists = fs::exists(old);
    if (exists && !fs::is_regular_file(old))
      throw Error(target, "cannot replace this, as it is not a regular file");
    if (exists)
      os::requireWritable(target);
    const std::string real = followLinks(target);
    // Until it has the old file's permissions, nobody else may read the new one.
    std::string staged = nameBeside(real);
    while (!os::createFile(staged, exists))
      staged = nameBeside(real);
    entries_.push_back({real, staged, {}});
    return staged;
  } catch (const std::system_error& error) {
    fail(target, exists ? "replace" : "create", error.code());
  }
}

void StagedFiles::remove(const std::string& target) {
  std::error_code ignored;
  if (fs::is_regular_file(target, ignored))
    entries_.push_back({target, {}, {}});
}

void StagedFiles::commit() {
  Context unheard;
  commit(unheard);
}

void StagedFiles::commit(Context& context) {
  Context changes;
  for (const Entry& entry : entries_) {
    try {
      if (!entry.staged.empty())
        for (const std::string& change : settle(entry.staged, entry.target))
          changes.warn(entry.target, change);
    } catch (const std::system_error& error) {
      fail(entry.target, "write", error.code());
    }
  }
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    try {
      putInPlace(entries_[i]);
    } catch (const std::system_error& error) {
      undo(i);
      fail(entries_[i].target, "replace", error.code());
    }
  }
  for (const Entry& entry : entries_)
    if (!entry.backup.empty())
      removeQuietly(entry.backup);
  entries_.clear();
  context.repeat(changes);
}

void StagedFiles::putInPlace(Entry& entry) const {
  // The old file keeps a second name until all are in place.
  if (entries_.size() > 1 && fs::exists(entry.target)) {
    const std::string backup = nameBeside(entry.target);
    std::error_code hasNoLinks;
    fs::create_hard_link(entry.target, backup, hasNoLinks);
    if (hasNoLinks)
      fs::rename(entry.target, backup);
    entry.backup = backup;
  }
  if (entry.staged.empty())
    fs::remove(entry.target);
  else
    fs::rename(entry.staged, entry.target);
  // After a power cut too, no file is in place before those staged earlier.
  os::settleFolder(fs::path(entry.target).parent_path());
}

void StagedFiles::undo(std::size_t failed) {
  for (std::size_t i = failed + 1; i-- > 0;) {
    const Entry& entry = entries_[i];
    if (entry.backup.empty()) {
      if (i < failed)
        removeQuietly(entry.target);
      continue;
    }
    std::error_code error;
    fs::rename(entry.backup, entry.target, error);
    // Renaming does nothing where both are names of one file.
    if (!error)
      removeQuietly(entry.backup);
  }
}

} // namespace meshbridge
