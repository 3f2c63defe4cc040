#include "Core/JMesh/Read/Detect.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/Keywords.h"

namespace meshbridge::jmesh {
namespace {

constexpr Index headSize = 1 << 16;
/// A solver's input can have its mesh after much else.
constexpr Index jsonHeadSize = 1 << 25;

bool mentionsKeyword(std::string_view bytes) {
  return std::any_of(allKeywords().begin(), allKeywords().end(), [&](const Keyword& keyword) {
    return keyword.name != "Dimension" && bytes.find(keyword.name) != std::string_view::npos;
  });
}

/// Takes white space and `wanted` off the front of the text, if that comes next.
bool takeToken(std::string_view& text, std::string_view wanted) {
  while (!text.empty() && isSpace(text.front()))
    text.remove_prefix(1);
  const bool isThere = text.starts_with(wanted);
  text.remove_prefix(isThere ? wanted.size() : 0);
  return isThere;
}

/// Whether a JSON value starts as one of that keyword would.
bool startsAsValueOf(const Keyword& keyword, std::string_view text) {
  const bool isList = takeToken(text, "[");
  if (!takeToken(text, "{"))
    return isList && (keyword.isOperator() || !takeToken(text, "\""));
  if (keyword.isOperator() || keyword.category == Category::Figure)
    return true;
  for (const char* key :
       {"\"Data\"", "\"Properties\"", "\"_Array", "\"_Data", "\"x0x5F_", "\".datainfo"})
    if (takeToken(text, key))
      return true;
  return isStandardProperty(
      text.substr(std::min<std::size_t>(1, text.size()), text.find('"', 1) - 1), keyword);
}

/// Whether JSON has a member that holds vertices, cells or a shape, not merely the word for it.
bool hasGeometry(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  constexpr std::size_t reach = 4096;
  for (const char* prefix : {"\"Mesh", "\"Shape", "\"CSG"})
    for (std::size_t at = text.find(prefix); at != none; at = text.find(prefix, at + 1)) {
      std::string_view rest = text.substr(at + 1, reach);
      const std::string_view key = rest.substr(0, rest.find('"'));
      rest.remove_prefix(key.size());
      const Keyword* keyword = keywordNamed(splitKey(key).keyword);
      if (keyword != nullptr && keyword->category != Category::Container &&
          keyword->category != Category::Metadata && takeToken(rest, "\"") &&
          takeToken(rest, ":") && startsAsValueOf(*keyword, rest))
        return true;
    }
  return false;
}

} // namespace

bool looksLikeJMesh(const std::string& path) {
  const std::string head = readHead(path, headSize);
  std::string storage;
  const std::string_view text = isBinary(head) ? head : trim(decodeText(head, storage));
  if (!text.starts_with('{') && !text.starts_with('['))
    return false;
  const bool isAll = sizeOf(head) < headSize;
  const std::string name = lowerCase(path);
  // Where the start has no keyword but more is to come, or was cut off, such a name decides.
  for (const char* ending : {".jmsh", ".bmsh", ".bmesh", ".jgii", ".bgii"})
    if (name.ends_with(ending))
      return mentionsKeyword(text) || !isAll || !(text.ends_with('}') || text.ends_with(']'));
  if (isBinary(head))
    return mentionsKeyword(text);
  if (hasGeometry(text))
    return true;
  return !isAll && name.ends_with(".json") &&
         hasGeometry(decodeText(readHead(path, jsonHeadSize), storage));
}

} // namespace meshbridge::jmesh
