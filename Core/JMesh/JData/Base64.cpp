#include "Core/JMesh/JData/Base64.h"

#include "Core/Base/Text.h"

#include <array>

namespace meshbridge::jmesh {
namespace {

constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr auto valueOfDigit = [] {
  std::array<int, 256> values{};
  values.fill(-1);
  for (int i = 0; i < 64; ++i)
    values[digits[i]] = i;
  return values;
}();

} // namespace

std::optional<Buffer<char>> decodeBase64(std::string_view text) {
  Buffer<char> bytes(sizeOf(text) / 4 * 3 + 3);
  char* out = bytes.data();
  std::uint32_t bits = 0;
  int count = 0;
  for (const char c : text) {
    const int value = valueOfDigit[static_cast<unsigned char>(c)];
    if (value < 0) {
      if (c != '=' && !isSpace(c))
        return std::nullopt;
      // Parts that were encoded one by one have their padding in the middle.
      count = c == '=' ? 0 : count;
      continue;
    }
    bits = bits << 6 | value;
    if ((count += 6) >= 8)
      *out++ = static_cast<char>(bits >> (count -= 8));
  }
  bytes.resize(out - bytes.data());
  return bytes;
}

std::string encodeBase64(std::string_view bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    std::uint32_t bits = 0;
    for (std::size_t j = 0; j < count; ++j)
      bits |= static_cast<unsigned char>(bytes[i + j]) << (16 - 8 * j);
    for (std::size_t j = 0; j <= count; ++j)
      text[i / 3 * 4 + j] = digits[bits >> (18 - 6 * j) & 63];
  }
  return text;
}

} // namespace meshbridge::jmesh
