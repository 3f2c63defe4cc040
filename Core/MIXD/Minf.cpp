#include "Core/MIXD/Minf.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputFile.h"

#include <cmath>
#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// Removes and returns the text before the first of the `separators`.
std::string_view takeUntil(std::string_view& text, std::string_view separators) {
  const std::size_t end = std::min(text.find_first_of(separators), text.size());
  const std::string_view head = text.substr(0, end);
  text = trim(text.substr(std::min(end + 1, text.size())));
  return trim(head);
}

std::string_view takeLine(std::string_view& text) {
  return takeUntil(text, "\r\n");
}

std::string_view takeWord(std::string_view& line) {
  return takeUntil(line, " \t");
}

std::string inQuotes(const std::string& name) {
  std::string text = "\"";
  for (const char c : name)
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ')
      text += fmt::format("\\x{:02x}", static_cast<int>(c));
    else
      text += c;
  return text + '"';
}

std::string unquoted(std::string_view text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"')
    return toUtf8(text);
  text = text.substr(1, text.size() - 2);
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::uint8_t code = 0;
    const bool isEscape =
        text.substr(i).starts_with("\\x") && i + 4 <= text.size() &&
        std::from_chars(&text[i + 2], text.data() + i + 4, code, 16).ptr == text.data() + i + 4;
    name += isEscape ? static_cast<char>(code) : text[i];
    i += isEscape ? 3 : 0;
  }
  return toUtf8(name);
}

/// `words` is like "float64 3", or "float64 2 3" for 2 columns that make 3 components.
void readColumn(std::string_view words, std::string_view name, Minf& info) {
  const std::string_view typeName = takeWord(words);
  const Index stored = toInteger(takeWord(words)).value_or(0);
  const Index components = toInteger(words).value_or(stored);
  for (int type = 0; type < static_cast<int>(ScalarType::Text); ++type)
    if (typeName == nameOf(static_cast<ScalarType>(type)) && stored > 0 &&
        stored <= limits::components && (components == stored || (stored == 2 && components == 3)))
      info.columns.push_back({unquoted(name), static_cast<int>(stored),
                              static_cast<int>(components), static_cast<ScalarType>(type)});
}

void readComment(std::string_view comment, Minf& info) {
  std::string_view value = comment;
  const std::string key = lowerCase(takeUntil(value, ":"));
  std::string_view words = key;
  const std::string_view first = takeWord(words);
  const bool isQuoted = value.starts_with('"');
  const std::size_t spacedColon = comment.rfind(" : ");
  if (isQuoted && first == "field") {
    readColumn(words, value, info);
  } else if (isQuoted && (first == "boundary" || first == "material") && toInteger(words)) {
    (first == "boundary" ? info.boundaryNames : info.materialNames)[*toInteger(words)] =
        unquoted(value);
  } else if (key == "mesh type") {
    info.meshType = value;
  } else if (key == "dim" && toInteger(value)) {
    info.nsd = info.nsd < 0 ? *toInteger(value) : info.nsd;
  } else if (key == "time" && std::isfinite(toReal(value).value_or(NAN))) {
    info.times.push_back(*toReal(value));
  } else if (key.starts_with("name of boundary")) {
    std::string code;
    std::copy_if(key.begin(), key.end(), std::back_inserter(code),
                 [](char c) { return c >= '0' && c <= '9'; });
    info.boundaryNames[toInteger(code).value_or(0)] = toUtf8(value);
  } else if (spacedColon != std::string_view::npos) {
    info.boundaryNames[toInteger(trim(comment.substr(spacedColon + 3))).value_or(0)] =
        toUtf8(trim(comment.substr(0, spacedColon)));
  }
}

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

Minf readMinf(const std::string& path) {
  InputFile file(path);
  if (file.text() == unfinishedMinf)
    throw Error(path, "a save of this set was stopped or is still under way, so its files may be "
                      "of two meshes; save it again");
  Minf info;
  for (std::string_view text = trim(file.text()); !text.empty();) {
    std::string_view line = takeLine(text);
    const char* start = line.data();
    if (line.starts_with('#')) {
      readComment(trim(line.substr(1)), info);
      continue;
    }
    const std::string keyword = lowerCase(takeWord(line));
    if (Index* number = numberNamed(keyword, info)) {
      const std::string_view word = takeUntil(line, " \t#!");
      *number = toInteger(word).value_or(-1);
      if (*number < 0)
        file.failAtLine(start,
                        fmt::format("expected a count after {}, found {}", keyword, excerpt(word)));
    } else if (keyword == "mien" || keyword == "mxyz" || keyword == "mrng" || keyword == "mmat" ||
               keyword == "mprm" || keyword == "data") {
      info.paths[keyword] = line.size() > 1 && line.starts_with('"') && line.ends_with('"')
                                ? line.substr(1, line.size() - 2)
                                : line;
    }
  }
  if (info.ne < 0 && info.nn < 0)
    throw Error(path, "this is not a MIXD minf file: it has no line for ne or nn");
  std::erase_if(info.boundaryNames,
                [](const auto& entry) { return entry.first > INT32_MAX || entry.first <= 0; });
  std::erase_if(info.materialNames, [](const auto& entry) {
    return entry.first == 0 || entry.first != static_cast<std::int32_t>(entry.first);
  });
  return info;
}

std::string formatMinf(const Minf& info) {
  std::string text =
      fmt::format("ne {}\nnn {}\nnsd {}\nnen {}\n", info.ne, info.nn, info.nsd, info.nen);
  if (info.ndf > 0)
    text += fmt::format("ndf {}\n", info.ndf);
  if (info.spaceTime)
    text += "space-time on\n";
  text += fmt::format("# mesh type: {}\n", info.meshType);
  for (const auto& [code, name] : info.boundaryNames)
    text += fmt::format("# boundary {}: {}\n", code, inQuotes(name));
  for (const auto& [code, name] : info.materialNames)
    text += fmt::format("# material {}: {}\n", code, inQuotes(name));
  for (const Column& column : info.columns)
    text += fmt::format("# field {} {}{}: {}\n", nameOf(column.type), column.stored,
                        column.components > column.stored ? " 3" : "", inQuotes(column.name));
  for (const double time : info.times)
    text += fmt::format("# time: {}\n", time);
  return text;
}

bool looksLikeMinf(std::string_view text) {
  if (text == unfinishedMinf)
    return true;
  while (!text.empty()) {
    std::string_view line = takeLine(text);
    const std::string keyword = lowerCase(takeWord(line));
    if ((keyword == "ne" || keyword == "nn") && toInteger(takeUntil(line, " \t#!")))
      return true;
  }
  return false;
}

} // namespace meshbridge::mixd
