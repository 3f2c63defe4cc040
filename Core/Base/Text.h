#pragma once

#include "Core/Base/Export.h"

#include <string>
#include <string_view>

namespace meshbridge {

/// Drops a byte-order mark and turns UTF-16, marked or not, into UTF-8. The result is a view of
/// `bytes` or of `storage`.
MESHBRIDGE_EXPORT std::string_view decodeText(std::string_view bytes, std::string& storage);

/// A name as valid UTF-8: unchanged if it is, else read as Latin-1 (Windows-1252).
MESHBRIDGE_EXPORT std::string toUtf8(std::string_view bytes);

/// Appends one code point as UTF-8.
MESHBRIDGE_EXPORT void appendUtf8(std::string& text, char32_t code);

/// A short, quoted, printable form of input, for messages.
MESHBRIDGE_EXPORT std::string excerpt(std::string_view bytes);

/// With ASCII letters in lower case, whatever the locale.
MESHBRIDGE_EXPORT std::string lowerCase(std::string_view text);

inline bool isSpace(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

MESHBRIDGE_EXPORT std::string_view trim(std::string_view text);

} // namespace meshbridge
