#include "Core/MIXD/Remarks.h"

#include "Core/Base/Extension.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/MIXD/Lines.h"
#include "Core/Model/TypeNames.h"

#include <cmath>
#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

constexpr Extension ownRemarks{"MeshBridge's remarks", 1};

/// A line like "# key: value". One that is no remark has no text.
struct Remark {
  std::string_view text;
  std::string key; ///< in lower case
  std::string_view value;
};

std::vector<Remark> splitRemarks(std::string_view text) {
  std::vector<Remark> remarks;
  for (text = trim(text); !text.empty();) {
    const std::string_view line = takeLine(text);
    Remark& remark = remarks.emplace_back();
    if (line.starts_with('#')) {
      remark.text = remark.value = trim(line.substr(1));
      remark.key = lowerCase(takeUntil(remark.value, ":"));
    }
  }
  return remarks;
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
void readColumn(std::string_view words, std::string_view name, std::vector<Column>& columns) {
  const std::optional<ScalarType> type = scalarTypeNamed(takeWord(words));
  const Index stored = toInteger(takeWord(words)).value_or(0);
  const Index components = toInteger(words).value_or(stored);
  if (type && type != ScalarType::Text && stored > 0 && stored <= limits::components &&
      (components == stored || (stored == 2 && components == 3)))
    columns.push_back(
        {unquoted(name), static_cast<int>(stored), static_cast<int>(components), *type});
}

std::string formatColumns(const char* kind, const std::vector<Column>& columns) {
  std::string text;
  for (const Column& column : columns)
    text += fmt::format("# {} {} {}{}: {}\n", kind, nameOf(column.type), column.stored,
                        column.components > column.stored ? " 3" : "", inQuotes(column.name));
  return text;
}

void readOwnRemark(const Remark& remark, Minf& info) {
  if (remark.key == "time" && std::isfinite(toReal(remark.value).value_or(NAN)))
    info.times.push_back(*toReal(remark.value));
  if (!remark.value.starts_with('"'))
    return;
  std::string_view words = remark.key;
  const std::string_view first = takeWord(words);
  if (first == "field")
    readColumn(words, remark.value, info.columns);
  else if (first == "element" && takeWord(words) == "field")
    readColumn(words, remark.value, info.elementColumns);
  else if ((first == "boundary" || first == "material") && toInteger(words))
    (first == "boundary" ? info.boundaryNames : info.materialNames)[*toInteger(words)] =
        unquoted(remark.value);
}

/// Returns whether the remark is one that only gustaf and its forerunner write.
bool readGustafRemark(const Remark& remark, Minf& info) {
  constexpr std::string_view naming = "name of boundary";
  if (remark.key == "mesh type")
    info.meshType = remark.value;
  if (remark.key == "dim" && toInteger(remark.value)) {
    info.nsd = info.nsd < 0 ? *toInteger(remark.value) : info.nsd;
    return true;
  }
  if (!remark.key.starts_with(naming))
    return false;
  std::string_view code = trim(std::string_view(remark.key).substr(naming.size()));
  if (code.starts_with('<') && code.ends_with('>'))
    code = trim(code.substr(1, code.size() - 2));
  if (toInteger(code))
    info.boundaryNames.try_emplace(*toInteger(code), toUtf8(remark.value));
  return toInteger(code).has_value();
}

/// The rows like "inlet : 1" from the first remark on, while their codes count up from 1.
std::vector<std::string> boundaryTableAt(std::span<const Remark> remarks, bool hasTitle) {
  std::vector<std::string> names;
  for (const Remark& remark : remarks) {
    const std::size_t colon = remark.text.rfind(" : ");
    if (colon == std::string_view::npos || (!hasTitle && remark.key == "dim") ||
        toInteger(trim(remark.text.substr(colon + 3))) != sizeOf(names) + 1)
      break;
    names.push_back(toUtf8(trim(remark.text.substr(0, colon))));
  }
  return names;
}

/// Any remark may look like a row of gustaf's table, as "level : 1" does. The table is known by its
/// title or, without one, by having several rows or being in a file of gustaf's.
void readBoundaryTable(std::span<const Remark> remarks, bool isOfGustaf, Minf& info) {
  const auto title = std::find_if(remarks.begin(), remarks.end(),
                                  [](const Remark& one) { return one.key == "boundary name"; });
  std::vector<std::string> names;
  if (title != remarks.end())
    names = boundaryTableAt({title + 1, remarks.end()}, true);
  for (std::size_t at = 0; title == remarks.end() && at < remarks.size(); ++at)
    if (auto rows = boundaryTableAt(remarks.subspan(at), false);
        rows.size() > std::max<std::size_t>(names.size(), isOfGustaf ? 0 : 1))
      names = std::move(rows);
  for (Index code = 1; code <= sizeOf(names); ++code)
    info.boundaryNames.try_emplace(code, names[code - 1]);
}

} // namespace

void readRemarks(std::string_view text, const std::string& path, Minf& info, Context& context) {
  const std::vector<Remark> remarks = splitRemarks(text);
  std::optional<Index> version;
  for (const Remark& remark : remarks)
    if (std::string_view value = remark.value; remark.key == "meshbridge remarks")
      version = toInteger(takeWord(value));
  if (ownRemarks.isReadable(version, path, context))
    for (const Remark& remark : remarks)
      readOwnRemark(remark, info);
  bool isOfGustaf = false;
  for (const Remark& remark : remarks)
    isOfGustaf = readGustafRemark(remark, info) || isOfGustaf;
  if (!version)
    readBoundaryTable(remarks, isOfGustaf, info);

  std::erase_if(info.boundaryNames,
                [](const auto& entry) { return entry.first > INT32_MAX || entry.first <= 0; });
  std::erase_if(info.materialNames, [](const auto& entry) {
    return entry.first == 0 || entry.first != static_cast<std::int32_t>(entry.first);
  });
}

std::string formatRemarks(const Minf& info) {
  std::string text =
      fmt::format("# mesh type: {}\n# MeshBridge remarks: {}\n", info.meshType, ownRemarks.version);
  for (const auto& [code, name] : info.boundaryNames)
    text += fmt::format("# boundary {}: {}\n", code, inQuotes(name));
  for (const auto& [code, name] : info.materialNames)
    text += fmt::format("# material {}: {}\n", code, inQuotes(name));
  text +=
      formatColumns("field", info.columns) + formatColumns("element field", info.elementColumns);
  for (const double time : info.times)
    text += fmt::format("# time: {}\n", time);
  return text;
}

} // namespace meshbridge::mixd
