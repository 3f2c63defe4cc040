// Taking apart the lines of minf and xns.in.
#pragma once

#include "Core/Base/Text.h"

namespace meshbridge::mixd {

/// Removes and returns the text before the first of the `separators`.
inline std::string_view takeUntil(std::string_view& text, std::string_view separators) {
  const std::size_t end = std::min(text.find_first_of(separators), text.size());
  const std::string_view head = text.substr(0, end);
  text = trim(text.substr(std::min(end + 1, text.size())));
  return trim(head);
}

inline std::string_view takeLine(std::string_view& text) {
  return takeUntil(text, "\r\n");
}

inline std::string_view takeWord(std::string_view& line) {
  return takeUntil(line, " \t");
}

/// A word that a remark may follow without a blank.
inline std::string_view takeValue(std::string_view& line) {
  return takeUntil(line, " \t#!");
}

} // namespace meshbridge::mixd
