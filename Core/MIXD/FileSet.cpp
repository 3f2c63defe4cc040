#include "Core/MIXD/FileSet.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/MIXD/Runs.h"
#include "Core/MIXD/SolverInput.h"

#include <fmt/format.h>

namespace meshbridge::mixd {
namespace {

class Finder {
public:
  /// `input` is the xns.in that was opened, if one was.
  Finder(const std::string& path, std::optional<SolverInput> input, const Options& options,
         Context& context)
      : path_(path), name_(splitName(path)), siblings_(name_), options_(options), context_(context),
        input_(std::move(input)) {}

  FileSet run() && {
    readCounts();
    findTwin();
    readSettings();
    findResults();
    findMesh();
    return std::move(files_);
  }

private:
  void readCounts() {
    files_.minf = options_.text("MinfFile");
    if (files_.minf.empty() && input_)
      files_.minf = input_->minf;
    if (files_.minf.empty())
      files_.minf = name_.kind != "mien" && !isSolverInput(path_)
                        ? path_
                        : siblings_.find("minf", {name_.suffix, "", ".space"});
    if (!files_.minf.empty())
      files_.info = readMinf(files_.minf, context_);
    suffix_ = name_.suffix.empty() ? splitName(files_.minf).suffix : name_.suffix;
  }

  /// minf.space describes one level of the space-time mesh of minf.
  void findTwin() {
    if (lowerCase(suffix_) != ".space" || !siblings_.find("data", {suffix_}).empty())
      return;
    twin_ = siblings_.find("minf", {""});
    if (twin_.empty() || !looksLikeMinf(InputFile(twin_).text()))
      return;
    Context quiet;
    const Minf twin = readMinf(twin_, quiet);
    Minf& info = files_.info;
    files_.hasTwin = twin.ne == info.ne && twin.nn % 2 == 0 && twin.nn / 2 == info.nn;
    if (files_.hasTwin)
      complete(info, twin);
  }

  /// One xns.in may lie beside several meshes. It is for the one that it includes, else the plain.
  void readSettings() {
    Context remarks;
    if (const std::string path = Siblings({name_.folder}).find(solverInputName, {""});
        !input_ && !path.empty()) {
      SolverInput input = readSolverInput(path, remarks);
      if (input.minf.empty() ? name_.prefix.empty() && (suffix_.empty() || files_.hasTwin)
                             : isSameFile(input.minf, files_.minf) ||
                                   (files_.hasTwin && isSameFile(input.minf, twin_)))
        input_ = std::move(input);
    }
    if (!input_)
      return;
    context_.repeat(remarks);
    complete(files_.info, input_->settings);
  }

  /// The file that minf names, else the one that xns.in does.
  std::string stated(const std::string& kind) const {
    const auto own = files_.info.paths.find(kind);
    if (own == files_.info.paths.end())
      return input_ && input_->settings.paths.contains(kind) ? input_->settings.paths.at(kind) : "";
    std::string path = findStated(files_.minf, own->second);
    if (path.empty())
      context_.warn(files_.minf,
                    fmt::format("its {} file {} does not exist", kind, excerpt(own->second)));
    return path;
  }

  void findResults() {
    // The files without a suffix are those of the plain minf, if there is one.
    const bool ownsPlain = suffix_.empty() || suffix_ == ".all" || files_.hasTwin ||
                           siblings_.find("minf", {""}).empty();
    for (const auto& [content, option] :
         {std::pair(NodeData, "DataFiles"), {ElementData, "ElementDataFiles"}}) {
      const std::string kind = contentNames[content][0];
      const std::vector<std::string>& picked = options_.list(option);
      std::string& whole = files_.whole[content];
      if (!picked.empty())
        addPickedRuns(picked, content, files_);
      else if (whole = stated(kind); whole.empty())
        whole = ownsPlain ? siblings_.find(kind, {suffix_, "", ".all"})
                          : siblings_.find(kind, {suffix_});
    }
    if (ownsPlain)
      findRuns(siblings_, options_, path_, files_, context_);
  }

  std::string choose(const char* option, const std::string& kind) const {
    std::string file = options_.text(option);
    if (file.empty() && kind == name_.kind)
      file = path_;
    if (file.empty())
      file = stated(kind);
    // Where the steps of the data are joined, so are those of a moving mesh.
    const bool isJoined = lowerCase(files_.first(NodeData)).ends_with(".all");
    const std::vector<std::string> suffixes{isJoined ? ".all" : suffix_, suffix_, "", ".space",
                                            ".all"};
    if (file.empty())
      file = siblings_.find(kind, suffixes);
    if (file.empty() && isSolverInput(path_) && !files_.minf.empty())
      file = Siblings(splitName(files_.minf)).find(kind, suffixes);
    return file;
  }

  void findMesh() {
    files_.whole[Mrng] = choose("MrngFile", "mrng");
    files_.mmat = choose("MmatFile", "mmat");
    files_.mprm = choose("MprmFile", "mprm");
    if (files_.mprm.empty())
      files_.mprm = siblings_.find("mprm", siblings_.suffixesOf("mprm"));
    for (const auto& [content, option] : {std::pair(Mien, "MienFile"), {Mxyz, "MxyzFile"}}) {
      std::string& file = files_.whole[content];
      if (file = choose(option, contentNames[content][0]); file.empty())
        file = files_.first(content);
      if (file.empty())
        throw Error(path_,
                    fmt::format("there is no {}{}{} beside it; name the file in {}", name_.prefix,
                                contentNames[content][0], name_.suffix, option));
    }
    files_.hasDoubledResults =
        files_.hasTwin &&
        (lowerCase(files_.whole[Mxyz]).ends_with(".space") || !options_.text("MxyzFile").empty());
    if (files_.hasTwin && !files_.hasDoubledResults)
      files_.info.nn *= 2;
  }

  const std::string& path_;
  SetName name_;
  Siblings siblings_;
  const Options& options_;
  Context& context_;
  std::optional<SolverInput> input_;
  std::string suffix_;
  std::string twin_;
  FileSet files_;
};

} // namespace

const std::string& FileSet::first(Content content) const {
  const auto run = std::find_if(runs.begin(), runs.end(),
                                [&](const Paths& paths) { return !paths[content].empty(); });
  return run != runs.end() ? (*run)[content] : whole[content];
}

bool isSolverInput(const std::string& path) {
  return lowerCase(path.substr(path.rfind('/') + 1)) == solverInputName;
}

FileSet findFiles(const std::string& path, const Options& options, Context& context) {
  if (InputFile(path).size() == 0)
    throw Error(path, "the file is empty");
  if (!isSolverInput(path))
    return Finder(path, std::nullopt, options, context).run();
  const SolverInput input = readSolverInput(path, context);
  // The results lie where the solver ran, which need not be where the mesh is.
  const bool isBeside =
      !input.minf.empty() && splitName(input.minf).folder == splitName(path).folder;
  return Finder(isBeside ? input.minf : path, input, options, context).run();
}

} // namespace meshbridge::mixd
