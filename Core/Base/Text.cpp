#include "Core/Base/Text.h"

#include "Core/Base/ByteOrder.h"

#include <fmt/core.h>
#include <iterator>
#include <optional>
#include <utf8.h>

namespace meshbridge {
namespace {

/// The byte order of UTF-16 text: from its mark, or from ASCII in every other byte at its start.
std::optional<std::endian> utf16Order(std::string_view bytes) {
  constexpr std::size_t probe = 16;
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    if (bytes.size() >= 2 && load<char16_t>(bytes.data(), order) == 0xFEFF)
      return order;
    bool ascii = bytes.size() >= probe;
    for (std::size_t i = 0; ascii && i < probe; i += 2) {
      const char16_t unit = load<char16_t>(bytes.data() + i, order);
      ascii = unit < 127 && (unit >= ' ' || isSpace(static_cast<char>(unit)));
    }
    if (ascii)
      return order;
  }
  return std::nullopt;
}

} // namespace

std::string_view decodeText(std::string_view bytes, std::string& storage) {
  if (bytes.starts_with("\xEF\xBB\xBF"))
    return bytes.substr(3);
  const std::optional<std::endian> order = utf16Order(bytes);
  if (!order)
    return bytes;
  storage.clear();
  const auto unitAt = [&](std::size_t i) -> char32_t {
    return i + 1 < bytes.size() ? load<char16_t>(bytes.data() + i, *order) : 0;
  };
  for (std::size_t i = unitAt(0) == 0xFEFF ? 2 : 0; i + 1 < bytes.size(); i += 2) {
    char32_t code = unitAt(i);
    if ((code & 0xFC00) == 0xD800 && (unitAt(i + 2) & 0xFC00) == 0xDC00) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unitAt(i) & 0x3FF);
    }
    appendUtf8(storage, code);
  }
  return storage;
}

std::string toUtf8(std::string_view bytes) {
  if (utf8::is_valid(bytes.begin(), bytes.end()))
    return std::string(bytes);
  // Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9F.
  constexpr std::u16string_view windows =
      u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte);
  }
  return text;
}

void appendUtf8(std::string& text, char32_t code) {
  const bool valid = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  utf8::unchecked::append(valid ? code : 0xFFFD, std::back_inserter(text));
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t longest = 48;
  std::size_t size = std::min(bytes.size(), longest);
  while (size < bytes.size() && size > longest - 3 && (bytes[size] & 0xC0) == 0x80)
    --size;
  const std::string_view shown = bytes.substr(0, size);
  const bool isText = utf8::is_valid(shown.begin(), shown.end());
  std::string text = "\"";
  for (const char c : shown) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte == 127 || (byte > 127 && !isText))
      text += fmt::format("\\x{:02X}", byte);
    else
      text += c;
  }
  return text + (size < bytes.size() ? "...\"" : "\"");
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& c : result)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return result;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && isSpace(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back()))
    text.remove_suffix(1);
  return text;
}

} // namespace meshbridge
