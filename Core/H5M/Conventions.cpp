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
        setParents, setContents, idRanges, tagTable, tagRanges, unread})
    names.claim(name);
  return names;
}

} // namespace meshbridge::h5m
