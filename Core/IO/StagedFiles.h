#pragma once

#include "Core/Base/Export.h"

#include <string>
#include <vector>

namespace meshbridge {

/// Files written beside their targets and renamed over them once all are complete, so that a
/// failure leaves the old files whole. What is not committed is deleted.
class MESHBRIDGE_EXPORT StagedFiles {
public:
  StagedFiles() = default;
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;
  ~StagedFiles();

  /// Makes an empty file to stand in for `target`, and returns its path.
  std::string stage(const std::string& target);
  /// Has commit() delete a file that would otherwise be taken for part of the new set.
  void remove(const std::string& target);
  /// Puts the files in place, in the order of staging. If one fails, the earlier ones are undone.
  void commit();

private:
  struct Entry {
    std::string target;
    std::string staged; ///< empty for a removal
    std::string backup;
  };
  std::vector<Entry> entries_;
};

} // namespace meshbridge
