#include "Core/MIXD/Runs.h"

#include "Core/Base/Text.h"

#include <fmt/format.h>

namespace meshbridge::mixd {
namespace {

using Suffixes = std::vector<std::string>;

/// The numbered files of one name that differ only in their number. Of several such series, the
/// one without a stem, else the first.
Suffixes seriesOf(const Siblings& siblings, const std::string& kind) {
  std::map<std::string, Suffixes> byStem;
  for (const std::string& suffix : siblings.suffixesOf(kind))
    if (stemOf(suffix) != suffix)
      byStem[stemOf(suffix)].push_back(suffix);
  return byStem.empty() ? Suffixes() : byStem.begin()->second;
}

Suffixes seriesOf(const Siblings& siblings, Content content) {
  const Suffixes plain = seriesOf(siblings, contentNames[content][0]);
  return plain.empty() ? seriesOf(siblings, contentNames[content][1]) : plain;
}

std::string fileOf(const Siblings& siblings, Content content, const std::string& suffix) {
  const std::string plain = siblings.find(contentNames[content][0], {suffix});
  return plain.empty() ? siblings.find(contentNames[content][1], {suffix}) : plain;
}

/// The suffix of a file that the user named, if it is one of the set's numbered ones.
std::string suffixOf(const Paths& run, const Siblings& siblings) {
  for (const Content content : {NodeData, ElementData}) {
    const std::string name = lowerCase(run[content].substr(run[content].rfind('/') + 1));
    for (std::size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1))
      if (std::string suffix = name.substr(dot);
          stemOf(suffix) != suffix && isSameFile(fileOf(siblings, content, suffix), run[content]))
        return suffix;
  }
  return {};
}

/// With no plain data file: a numbered series, else data.out or any other.
Suffixes findData(const Siblings& siblings, const std::string& opened, FileSet& files,
                  Context& context) {
  Suffixes series = seriesOf(siblings, NodeData);
  Suffixes all = siblings.suffixesOf("data");
  if (series.empty() && !all.empty())
    files.whole[NodeData] = siblings.find("data", {".out", all.front()});
  // Beside the runs of XNS, data.in and data.out only repeat the first and the last state.
  if (!series.empty() && siblings.find("data", {series.front()}).empty())
    all = siblings.suffixesOf("da");
  if (all.size() > std::max<std::size_t>(series.size(), 1))
    context.warn(opened,
                 fmt::format("there are data files that end in {}; reading {}, unless DataFiles "
                             "names others",
                             fmt::join(all, ", "),
                             series.empty() ? files.whole[NodeData]
                                            : fmt::format("those from {} on", series.front())));
  return series;
}

/// Without numbered data, a series of another content gives the steps. One file alone beside the
/// plain one is likelier a copy.
Suffixes findOtherSeries(const Siblings& siblings, const FileSet& files) {
  for (const Content content : {Mxyz, Mien, ElementData}) {
    Suffixes series = seriesOf(siblings, content);
    const char* kind = contentNames[content][0];
    const bool isJoined = !siblings.find(kind, {".all"}).empty() &&
                          lowerCase(files.whole[NodeData]).ends_with(".all");
    const bool isCopy = series.size() == 1 && !siblings.find(kind, {series.front()}).empty() &&
                        !siblings.find(kind, {""}).empty();
    if (!series.empty() && !isJoined && !isCopy && files.whole[content].empty())
      return series;
  }
  return {};
}

Suffixes findSeries(const Siblings& siblings, const std::string& opened, FileSet& files,
                    Context& context) {
  const std::string& data = files.whole[NodeData];
  if (data.empty()) {
    const Suffixes series = findData(siblings, opened, files, context);
    return series.empty() ? findOtherSeries(siblings, files) : series;
  }
  const Suffixes series = seriesOf(siblings, NodeData);
  if (series.empty() || lowerCase(data).ends_with(".all"))
    return findOtherSeries(siblings, files);
  context.warn(opened, fmt::format("reading {}, not the series from {} on; DataFiles chooses that",
                                   data, fileOf(siblings, NodeData, series.front())));
  return {};
}

} // namespace

void addPickedRuns(const std::vector<std::string>& paths, Content content, FileSet& files) {
  // One file for all the runs of the other data holds all their steps.
  if (paths.size() == 1 && files.runs.size() > 1) {
    files.whole[content] = paths.front();
    return;
  }
  files.runs.resize(std::max(files.runs.size(), paths.size()));
  for (std::size_t run = 0; run < paths.size(); ++run)
    files.runs[run][content] = paths[run];
}

void findRuns(const Siblings& siblings, const Options& options, const std::string& opened,
              FileSet& files, Context& context) {
  if (files.runs.size() == 1 && files.runs[0][NodeData].empty())
    files.whole[ElementData] = std::exchange(files.runs, {})[0][ElementData];
  Suffixes suffixes;
  for (const Paths& run : files.runs)
    suffixes.push_back(suffixOf(run, siblings));
  if (files.runs.empty())
    suffixes = findSeries(siblings, opened, files, context);
  files.runs.resize(suffixes.size());

  const std::array<bool, contents.size()> isSettled{
      !options.text("MienFile").empty(), !options.text("MxyzFile").empty(),
      !options.text("MrngFile").empty(), !files.first(NodeData).empty(),
      !files.first(ElementData).empty()};
  for (std::size_t run = 0; run < suffixes.size(); ++run)
    for (const Content content : contents)
      if (!isSettled[content] && !suffixes[run].empty())
        files.runs[run][content] = fileOf(siblings, content, suffixes[run]);
}

} // namespace meshbridge::mixd
