#include "Core/MIXD/Minf.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/IO/InputFile.h"
#include "Core/MIXD/Lines.h"
#include "Core/MIXD/Remarks.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

Index* numberNamed(const std::string& keyword, Minf& info) {
  for (const auto& [name, number] : {std::pair("ne", &info.ne),
                                     {"nn", &info.nn},
                                     {"nen", &info.nen},
                                     {"nsd", &info.nsd},
                                     {"nmd", &info.nsd},
                                     {"ndf", &info.ndf}})
    if (keyword == name)
      return number;
  return nullptr;
}

} // namespace

std::string pathIn(std::string_view line) {
  const bool isQuoted = line.size() > 1 && line.starts_with('"') && line.ends_with('"');
  return std::string(isQuoted ? line.substr(1, line.size() - 2) : line);
}

void readSetting(const InputFile& file, std::string_view line, Minf& info) {
  const char* start = line.data();
  const std::string keyword = lowerCase(takeWord(line));
  if (Index* number = numberNamed(keyword, info)) {
    const std::string_view word = takeValue(line);
    if (toInteger(word).value_or(-1) < 0)
      file.failAtLine(start,
                      fmt::format("expected a count after {}, found {}", keyword, excerpt(word)));
    *number = *toInteger(word);
  } else if (keyword == "mien" || keyword == "mxyz" || keyword == "mrng" || keyword == "mmat" ||
             keyword == "mprm" || keyword == "data" || keyword == "edata") {
    info.paths[keyword] = pathIn(line);
  }
}

Minf readMinf(const std::string& path, Context& context) {
  InputFile file(path);
  if (file.text() == unfinishedMinf)
    throw Error(path, "a save of this set was stopped or is still under way, so its files may be "
                      "of two meshes; save it again");
  Minf info;
  for (std::string_view text = trim(file.text()); !text.empty();)
    readSetting(file, takeLine(text), info);
  if (info.ne < 0 && info.nn < 0)
    throw Error(path, "this is not a MIXD minf file: it has no line for ne or nn");
  readRemarks(file.text(), path, info, context);
  return info;
}

std::string formatMinf(const Minf& info) {
  std::string text =
      fmt::format("ne {}\nnn {}\nnsd {}\nnen {}\n", info.ne, info.nn, info.nsd, info.nen);
  if (info.ndf > 0)
    text += fmt::format("ndf {}\n", info.ndf);
  if (info.spaceTime)
    text += "space-time on\n";
  return text + formatRemarks(info);
}

bool looksLikeMinf(std::string_view text) {
  if (text == unfinishedMinf)
    return true;
  while (!text.empty()) {
    std::string_view line = takeLine(text);
    const std::string keyword = lowerCase(takeWord(line));
    if ((keyword == "ne" || keyword == "nn") && toInteger(takeValue(line)))
      return true;
  }
  return false;
}

} // namespace meshbridge::mixd
