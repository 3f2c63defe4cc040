#pragma once

#include "Core/Model/Buffer.h"

#include <charconv>
#include <optional>
#include <string_view>

namespace meshbridge {

/// Reads a decimal integer with an optional sign at `p`. Returns its end, or null if there is
/// none or it is out of range.
inline const char* parseInteger(const char* p, const char* end, Index& value) {
  if (p != end && *p == '+' && end - p > 1 && p[1] != '-')
    ++p;
  const auto [next, error] = std::from_chars(p, end, value);
  return error == std::errc() ? next : nullptr;
}

/// The rare spellings: "+1.5", "1.0D+00", and numbers beyond the range of a double.
const char* parseUnusualReal(const char* p, const char* end, double& value);

/// Reads a real number at `p`, whatever the locale. Returns its end, or null if there is none.
inline const char* parseReal(const char* p, const char* end, double& value) {
  const auto [next, error] = std::from_chars(p, end, value);
  if (error == std::errc() && (next == end || (*next | 0x20) != 'd'))
    return next;
  return parseUnusualReal(p, end, value);
}

/// The number that a whole word spells, if it does.
std::optional<Index> toInteger(std::string_view word);
std::optional<double> toReal(std::string_view word);

/// Appends the shortest text that reads back as exactly `value`.
template <class T>
void appendNumber(Buffer<char>& text, T value) {
  const Index size = text.size();
  text.resize(size + 32);
  text.resize(std::to_chars(text.data() + size, text.end(), value).ptr - text.data());
}

/// a * b for counts; the largest Index if that overflows or one is negative, so that a comparison
/// with a file's size fails.
inline Index saturatedProduct(Index a, Index b) {
  Index product = 0;
  return a < 0 || b < 0 || __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
}

} // namespace meshbridge
