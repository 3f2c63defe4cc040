#include "Core/MIXD/Siblings.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <filesystem>

namespace meshbridge::mixd {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

std::optional<Index> numberOf(const std::string& suffix) {
  return toInteger(suffix.substr(suffix.rfind('.') + 1));
}

} // namespace

SetName splitName(const std::string& path) {
  const std::size_t start = path.rfind('/') + 1;
  const std::string file = path.substr(start);
  const std::string lower = lowerCase(file);
  for (const std::string kind : {"minf", "mien"})
    if (lower.ends_with(kind))
      return {path.substr(0, start), file.substr(0, file.size() - 4), kind, ""};
  for (const std::string kind : {"minf", "mien"})
    if (const std::size_t at = lower.rfind(kind + "."); at != std::string::npos)
      return {path.substr(0, start), file.substr(0, at), kind, file.substr(at + 4)};
  return {path.substr(0, start), "", "", ""};
}

Siblings::Siblings(const SetName& name) : name_(name) {
  const std::string prefix = lowerCase(name.prefix);
  std::error_code error;
  for (fs::directory_iterator entry(name.folder.empty() ? "." : name.folder, error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    const std::string file = entry->path().filename().string();
    if (lowerCase(file).starts_with(prefix) && isFile(entry->path()))
      paths_.emplace(lowerCase(file).substr(prefix.size()), name.folder + file);
  }
}

std::string Siblings::find(const std::string& kind,
                           const std::vector<std::string>& suffixes) const {
  for (const std::string& suffix : suffixes) {
    if (std::string exact = name_.folder + name_.prefix + kind + suffix; isFile(exact))
      return exact;
    if (const auto found = paths_.find(lowerCase(kind + suffix)); found != paths_.end())
      return found->second;
  }
  return {};
}

std::vector<std::string> Siblings::suffixesOf(const std::string& kind) const {
  std::vector<std::string> suffixes;
  for (const auto& entry : paths_)
    if (entry.first.starts_with(kind + ".") &&
        !paths_.contains("minf" + entry.first.substr(kind.size())))
      suffixes.push_back(entry.first.substr(kind.size()));
  std::stable_sort(suffixes.begin(), suffixes.end(),
                   [](const auto& a, const auto& b) { return numberOf(a) < numberOf(b); });
  return suffixes;
}

std::string stemOf(const std::string& suffix) {
  return numberOf(suffix) ? suffix.substr(0, suffix.rfind('.')) : suffix;
}

bool isSameFile(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return fs::equivalent(a, b, ignored);
}

std::string findStated(const std::string& origin, const std::string& stated) {
  const fs::path folder = fs::path(origin).parent_path();
  for (const fs::path& path : {folder / stated, folder / fs::path(stated).filename()})
    if (isFile(path))
      return path.string();
  return {};
}

} // namespace meshbridge::mixd
