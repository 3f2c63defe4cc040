// The names of a set's files.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace meshbridge::mixd {

/// A path like "run/case.minf" or "run/mien.fine", taken apart around "minf" or "mien".
struct SetName {
  std::string folder; ///< empty, or with its slash
  std::string prefix;
  std::string kind;
  std::string suffix;

  std::string pathOf(const std::string& other) const { return folder + prefix + other + suffix; }
};

/// `kind` is empty if the name has neither word.
SetName splitName(const std::string& path);

/// The files beside a set's that start with its prefix, whatever their case.
class Siblings {
public:
  explicit Siblings(const SetName& name);

  /// The file called prefix + kind + suffix, for the first of the suffixes that has one.
  std::string find(const std::string& kind, const std::vector<std::string>& suffixes) const;
  /// The suffixes, with their dot, of the files called prefix + kind + "." + anything. Those that
  /// belong to another minf are left out, and numbers are in their order.
  std::vector<std::string> suffixesOf(const std::string& kind) const;

private:
  SetName name_;
  std::map<std::string, std::string> paths_;
};

/// A suffix like ".re100.0050" without the number that it ends in. The same if there is none.
std::string stemOf(const std::string& suffix);

bool isSameFile(const std::string& a, const std::string& b);

/// The file that a path in `origin` names; empty if there is none. Some programs write a path from
/// their working folder, so the bare name is tried too.
std::string findStated(const std::string& origin, const std::string& stated);

} // namespace meshbridge::mixd
