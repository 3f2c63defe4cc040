#include "Core/MIXD/FileSet.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputFile.h"

#include <filesystem>
#include <fmt/format.h>

namespace meshbridge::mixd {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// The files beside the opened one that start with its prefix, whatever their case.
class Siblings {
public:
  explicit Siblings(const SetName& name) : name_(name) {
    const std::string prefix = lowerCase(name.prefix);
    std::error_code error;
    for (fs::directory_iterator entry(name.folder.empty() ? "." : name.folder, error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
      const std::string file = entry->path().filename().string();
      if (lowerCase(file).starts_with(prefix) && isFile(entry->path()))
        paths_.emplace(lowerCase(file).substr(prefix.size()), name.folder + file);
    }
  }

  /// The file called prefix + kind + suffix, for the first of the suffixes that has one.
  std::string find(const std::string& kind, const std::vector<std::string>& suffixes) const {
    for (const std::string& suffix : suffixes) {
      if (std::string exact = name_.folder + name_.prefix + kind + suffix; isFile(exact))
        return exact;
      if (const auto found = paths_.find(lowerCase(kind + suffix)); found != paths_.end())
        return found->second;
    }
    return {};
  }

  /// The suffixes, with their dot, of the files called prefix + kind + "." + anything. Those that
  /// belong to another minf are left out, and numbers are in their order.
  std::vector<std::string> suffixesOf(const std::string& kind) const {
    std::vector<std::string> suffixes;
    for (const auto& entry : paths_)
      if (entry.first.starts_with(kind + ".") &&
          !paths_.contains("minf" + entry.first.substr(kind.size())))
        suffixes.push_back(entry.first.substr(kind.size()));
    std::stable_sort(suffixes.begin(), suffixes.end(), [](const auto& a, const auto& b) {
      return toInteger(a.substr(1)) < toInteger(b.substr(1));
    });
    return suffixes;
  }

private:
  SetName name_;
  std::map<std::string, std::string> paths_;
};

/// Some programs write a path from their working folder, so the bare name is tried too.
std::string resolve(const FileSet& files, const std::string& kind, Context& context) {
  const auto stated = files.info.paths.find(kind);
  if (stated == files.info.paths.end())
    return {};
  const fs::path folder = fs::path(files.minf).parent_path();
  for (const fs::path& path :
       {folder / stated->second, folder / fs::path(stated->second).filename()})
    if (isFile(path))
      return path.string();
  context.warn(files.minf,
               fmt::format("its {} file {} does not exist", kind, excerpt(stated->second)));
  return {};
}

std::vector<std::string> findData(const Siblings& siblings, const std::string& suffix,
                                  const std::string& path, Context& context) {
  if (std::string own = siblings.find("data", {suffix}); !own.empty())
    return {own};
  // The remaining data files are those of the plain minf, if there is one.
  if (!suffix.empty() && suffix != ".all" && !siblings.find("minf", {""}).empty())
    return {};
  if (std::string whole = siblings.find("data", {"", ".all"}); !whole.empty())
    return {whole};
  const std::vector<std::string> suffixes = siblings.suffixesOf("data");
  std::vector<std::string> chain;
  for (const std::string& other : suffixes)
    if (toInteger(other.substr(1)))
      chain.push_back(siblings.find("data", {other}));
  if (chain.empty() && !suffixes.empty())
    chain = {siblings.find("data", {".out", suffixes.front()})};
  if (chain.size() < suffixes.size())
    context.warn(path, fmt::format("there are data files that end in {}; reading {}, unless "
                                   "DataFiles names others",
                                   fmt::join(suffixes, ", "),
                                   chain.size() > 1 ? "the numbered ones" : chain.front()));
  return chain;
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

std::vector<std::string> findSuffixed(const SetName& name, const std::string& kind) {
  const Siblings siblings(name);
  std::vector<std::string> paths;
  for (const std::string& suffix : siblings.suffixesOf(kind))
    paths.push_back(siblings.find(kind, {suffix}));
  return paths;
}

FileSet findFiles(const std::string& path, const Options& options, Context& context) {
  if (InputFile(path).size() == 0)
    throw Error(path, "the file is empty");
  const SetName name = splitName(path);
  const Siblings siblings(name);
  FileSet files;
  files.minf = options.text("MinfFile");
  if (files.minf.empty())
    files.minf = name.kind != "mien" ? path : siblings.find("minf", {name.suffix, "", ".space"});
  if (!files.minf.empty())
    files.info = readMinf(files.minf);
  const std::string suffix = name.suffix.empty() ? splitName(files.minf).suffix : name.suffix;

  files.data = options.list("DataFiles");
  if (std::string stated = files.data.empty() ? resolve(files, "data", context) : "";
      !stated.empty())
    files.data = {stated};
  if (files.data.empty())
    files.data = findData(siblings, suffix, path, context);
  // Where the steps of the data are joined, so are those of a moving mesh.
  const bool isJoined = !files.data.empty() && lowerCase(files.data.front()).ends_with(".all");

  const auto choose = [&](const char* option, const std::string& kind) {
    std::string file = options.text(option);
    if (file.empty() && kind == name.kind)
      file = path;
    if (file.empty())
      file = resolve(files, kind, context);
    return !file.empty()
               ? file
               : siblings.find(kind, {isJoined ? ".all" : suffix, suffix, "", ".space", ".all"});
  };
  files.mien = choose("MienFile", "mien");
  files.mxyz = choose("MxyzFile", "mxyz");
  files.mrng = choose("MrngFile", "mrng");
  files.mmat = choose("MmatFile", "mmat");
  files.mprm = choose("MprmFile", "mprm");
  if (files.mprm.empty())
    files.mprm = siblings.find("mprm", siblings.suffixesOf("mprm"));
  for (const auto& [file, kind, option] :
       {std::tuple(files.mien, "mien", "MienFile"), {files.mxyz, "mxyz", "MxyzFile"}})
    if (file.empty())
      throw Error(path, fmt::format("there is no {}{}{} beside it; name the file in {}",
                                    name.prefix, kind, name.suffix, option));
  return files;
}

} // namespace meshbridge::mixd
