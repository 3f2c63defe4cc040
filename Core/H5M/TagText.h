#pragma once

#include "Core/H5M/Model.h"

namespace meshbridge::h5m {

/// The text that an opaque value of the tag holds; nothing if it is binary.
std::optional<std::string_view> textIn(const Tag& tag, std::span<const char> value);

/// A value in a form that people can read and parseValue() restores exactly: numbers with spaces
/// between them, text as it is, other bytes as "0x1f00". It is never empty.
std::string showValue(const Tag& tag, std::span<const char> value);

/// Nothing if the text is no value of the tag.
std::optional<Array> parseValue(const Tag& tag, std::string_view text);

/// Nothing unless the text is numbers of that type with single spaces between them.
std::optional<Array> parseNumbers(std::string_view text, ScalarType type);

/// The type and shape of an array that was saved as a tag, for which MOAB has fewer choices.
struct Form {
  ScalarType type = ScalarType::Float64;
  Index components = 1;
  Index textSize = 0; ///< the bytes of each text
};

std::string showForm(const Form& form);
std::optional<Form> parseForm(std::string_view text);

} // namespace meshbridge::h5m
