#pragma once

#include "Core/Format/Source.h"

#include <unordered_map>

namespace meshbridge {

/// Names to tick. Unlike vtkDataArraySelection it stays fast with 100,000 of them, and it keeps
/// what the user chose apart from the defaults, which change with the file.
class Checklist {
public:
  void offer(std::vector<ArrayInfo> entries) {
    entries_ = std::move(entries);
    defaults_.clear();
  }

  int size() const { return static_cast<int>(entries_.size()); }
  const char* name(int i) const {
    return i >= 0 && i < size() ? entries_[i].name.c_str() : nullptr;
  }
  bool offers(const std::string& name) const { return defaults().contains(name); }

  bool isTicked(const std::string& name) const {
    const auto choice = choices_.find(name);
    if (choice != choices_.end())
      return choice->second;
    return !(isWholeList_ && !choices_.empty()) && offers(name) && defaults_.at(name);
  }
  /// Returns whether that changes anything.
  bool tick(const std::string& name, bool ticked) {
    const bool changes = isTicked(name) != ticked;
    choices_[name] = ticked;
    isWholeList_ = isWholeList_ && ticked;
    return changes;
  }
  /// Returns to the defaults, and tells whether there were choices to forget. With `isBlind`, the
  /// names are not known to whoever ticks next. A script then lists only those that it wants, and
  /// ParaView cannot untick the others for it.
  bool forgetChoices(bool isBlind) {
    isWholeList_ = isBlind;
    return !std::exchange(choices_, {}).empty();
  }

  /// The offered names that are not ticked.
  std::set<std::string> unticked() const {
    std::set<std::string> names;
    for (const ArrayInfo& entry : entries_)
      if (!isTicked(entry.name))
        names.insert(entry.name);
    return names;
  }
  /// The names that the user ticked, offered or not.
  std::set<std::string> chosen() const {
    std::set<std::string> names;
    for (const auto& [name, ticked] : choices_)
      if (ticked)
        names.insert(name);
    return names;
  }

private:
  /// Made at the first question, which most long lists never get.
  const std::unordered_map<std::string, bool>& defaults() const {
    if (defaults_.empty())
      for (const ArrayInfo& entry : entries_)
        defaults_.emplace(entry.name, entry.ticked);
    return defaults_;
  }

  std::vector<ArrayInfo> entries_;
  mutable std::unordered_map<std::string, bool> defaults_;
  std::unordered_map<std::string, bool> choices_;
  bool isWholeList_ = false;
};

} // namespace meshbridge
