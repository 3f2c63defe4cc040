#include "Core/H5M/Conventions.h"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>

namespace meshbridge::h5m {

bool tags::isNumbering(std::string_view tag) {
  return std::find(numbering.begin(), numbering.end(), tag) != numbering.end();
}

bool tags::isReservedInteger(std::string_view tag) {
  return isNumbering(tag) || tag == dimension || tag == globalId;
}

bool tags::isName(std::string_view tag) {
  return tag == name || tag == category || tag.starts_with("EXTRA_NAME");
}

bool tags::isInternal(std::string_view tag) {
  return tag.starts_with('_');
}

bool tags::isOfSearchTree(std::string_view tag) {
  return tag == "OBB" || tag == treeRoot || tag == "OBB_GSET" || tag.starts_with("AKDTree") ||
         tag.starts_with("BSPTree") || tag.starts_with("BVHTree");
}

std::string tags::shorten(const std::string& whole, std::size_t size, Index number) {
  std::string ending = number > 0 ? fmt::format("~{}", number) : "";
  const std::size_t properties = std::min(whole.find('/'), whole.rfind("_comp"));
  if (number > 0 && whole.starts_with("mat:") && properties != std::string::npos &&
      whole.size() - properties <= size / 2 + 2)
    ending += whole.substr(properties);
  if (ending.size() >= size)
    ending.clear();
  std::size_t kept = std::min(whole.size(), size - ending.size());
  while (kept > 0 && kept < whole.size() && (whole[kept] & 0xC0) == 0x80)
    --kept;
  return whole.substr(0, kept) + ending;
}

bool tags::isShortFor(std::string_view shortName, std::string_view whole) {
  if (whole.starts_with(shortName))
    return true;
  const std::size_t mark = shortName.rfind('~');
  if (mark == std::string_view::npos)
    return false;
  const std::size_t ending =
      std::min(shortName.find_first_not_of("0123456789", mark + 1), shortName.size());
  return whole.starts_with(shortName.substr(0, mark)) && whole.ends_with(shortName.substr(ending));
}

std::string tags::escape(std::string_view tag) {
  std::string link;
  for (const char c : tag) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte > '~' || c == '/' || c == '\\' || tag == ".")
      link += fmt::format("\\{:02X}", byte);
    else
      link += c;
  }
  return link;
}

std::string tags::unescape(std::string_view link) {
  std::string tag;
  for (std::size_t i = 0; i < link.size(); ++i) {
    const char* digits = link.data() + i + 1;
    unsigned char byte = 0;
    const bool isEscape = link[i] == '\\' && i + 2 < link.size() &&
                          std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 &&
                          byte != 0;
    tag += isEscape ? static_cast<char>(byte) : link[i];
    i += isEscape ? 2 : 0;
  }
  return tag;
}

UniqueNames arrays::freeNames() {
  UniqueNames names = UniqueNames::forArrays();
  for (const char* name :
       {nodeIds, cellIds, spareNodes, setId, setKind, setGroup, setFlags, setSizes, setChildren,
        setParents, setContents, idRanges, tagTable, tagRanges, leftOut, unread})
    names.claim(name);
  return names;
}

} // namespace meshbridge::h5m
