#pragma once

#include "Core/Base/Export.h"

#include <string>
#include <vector>

namespace meshbridge {

class Context;

/// Files written beside their targets and renamed over them once all are complete, so that a
/// failure leaves the old files whole. What is not committed is deleted.
class MESHBRIDGE_EXPORT StagedFiles {
public:
  StagedFiles() = default;
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;
  ~StagedFiles();

  /// Makes an empty file to stand in for `target`, and returns its path. A target that is a
  /// symbolic link stands for the file that it names.
  std::string stage(const std::string& target);
  /// Has commit() delete a file that would otherwise be taken for part of the new set.
  void remove(const std::string& target);
  /// Puts the files in place, in the order of staging. If one fails, the earlier ones are undone.
  /// Each is synced first, and gets its target's owner, mode and access control list. The context
  /// is warned of those that it could not get, and of hard links that break.
  void commit(Context& context);
  void commit();

private:
  struct Entry {
    std::string target;
    std::string staged; ///< empty for a removal
    std::string backup;
  };
  void putInPlace(Entry& entry) const;
  void undo(std::size_t failed);

  std::vector<Entry> entries_;
};

} // namespace meshbridge
