#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/ByteOrder.h"
#include "Core/Base/Export.h"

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
MESHBRIDGE_EXPORT const char* parseUnusualReal(const char* p, const char* end, double& value);

/// Reads a real number at `p`, whatever the locale. Returns its end, or null if there is none.
inline const char* parseReal(const char* p, const char* end, double& value) {
  const auto [next, error] = std::from_chars(p, end, value);
  if (error == std::errc() && (next == end || (*next | 0x20) != 'd'))
    return next;
  return parseUnusualReal(p, end, value);
}

/// The number that a whole word spells, if it does.
MESHBRIDGE_EXPORT std::optional<Index> toInteger(std::string_view word);
MESHBRIDGE_EXPORT std::optional<double> toReal(std::string_view word);

/// Writes a number from 1 to 99,999,999 without a loop, into 8 bytes. Returns its length.
inline int formatSmallInteger(char* text, std::uint32_t value) {
  // Each step halves all groups of digits at once, leaving the first digit in the lowest byte.
  const std::uint64_t fours = value / 10000 | std::uint64_t{value % 10000} << 32;
  const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
  const std::uint64_t digits = tens | (twos - 10 * tens) << 8;
  const int zeros = std::countr_zero(digits) / 8;
  store(text, (digits | 0x3030303030303030) >> 8 * zeros, std::endian::little);
  return 8 - zeros;
}

/// The room that formatNumber() needs.
inline constexpr Index numberRoom = 32;

/// Writes the shortest text that reads back as exactly `value`, and returns its end.
template <class T>
[[gnu::always_inline]] inline char* formatNumber(char* text, T value) {
  if constexpr (std::is_integral_v<T> && sizeof(T) >= 4)
    if (value > 0 && value < 100'000'000)
      return text + formatSmallInteger(text, static_cast<std::uint32_t>(value));
  return std::to_chars(text, text + numberRoom, value).ptr;
}

template <class T>
void appendNumber(Buffer<char>& text, T value) {
  const Index size = text.size();
  text.resize(size + numberRoom);
  text.resize(formatNumber(text.data() + size, value) - text.data());
}

/// a * b for counts; the largest Index if that overflows or one is negative, so that a comparison
/// with a file's size fails.
inline Index saturatedProduct(Index a, Index b) {
  Index product = 0;
  return a < 0 || b < 0 || __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
}

} // namespace meshbridge
