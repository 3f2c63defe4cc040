#include "Core/H5M/TagText.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Text.h"
#include "Core/H5M/Conventions.h"
#include "Core/Model/TypeNames.h"

#include <charconv>
#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

constexpr std::string_view hexPrefix = "0x";

bool isPrintable(std::string_view text) {
  const auto isVisible = [](char c) { return isSpace(c) || (c != 127 && (c & 0xE0) != 0); };
  const auto isAscii = [](char c) { return (c & 0x80) == 0; };
  return std::ranges::all_of(text, isVisible) &&
         (std::ranges::all_of(text, isAscii) || toUtf8(text) == text);
}

std::optional<Array> parseHex(std::string_view digits, ScalarType type) {
  Array values(type, 0);
  for (; digits.size() >= 2; digits.remove_prefix(2)) {
    unsigned char byte = 0;
    if (std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr != digits.data() + 2)
      return std::nullopt;
    values.bytes().push_back(static_cast<char>(byte));
  }
  return digits.empty() ? std::optional(std::move(values)) : std::nullopt;
}

} // namespace

std::optional<std::string_view> textIn(const Tag& tag, std::span<const char> value) {
  const std::string_view bytes(value.data(), value.size());
  const std::string_view text = bytes.substr(0, bytes.find('\0'));
  if (tag.type.kind != hdf5::ValueType::Opaque)
    return std::nullopt;
  if (tags::isName(tag.name) || tag.name == tags::longName)
    return text;
  const bool endsClean = tag.isVariable
                             ? text.size() == bytes.size()
                             : bytes.find_first_not_of('\0', text.size()) == std::string_view::npos;
  return endsClean && isPrintable(text) ? std::optional(text) : std::nullopt;
}

std::string showValue(const Tag& tag, std::span<const char> value) {
  if (tag.type.kind != hdf5::ValueType::Opaque && !value.empty()) {
    std::string text;
    visitType(tag.type.scalar, [&]<class T>(T) {
      std::array<char, 32> digits{};
      for (std::size_t at = 0; at < value.size(); at += sizeof(T))
        text.append(at == 0 ? "" : " ")
            .append(digits.data(),
                    std::to_chars(digits.begin(), digits.end(), load<T>(&value[at])).ptr);
    });
    return text;
  }
  if (const std::optional<std::string_view> text = textIn(tag, value)) {
    if (!text->empty() && !text->starts_with(hexPrefix) && isPrintable(*text))
      return std::string(*text);
    value = *text;
  }
  std::string text(hexPrefix);
  for (const char byte : value)
    text += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return text;
}

std::optional<Array> parseNumbers(std::string_view text, ScalarType type) {
  return visitType(type, [&]<class T>(T value) -> std::optional<Array> {
    Buffer<T> values;
    for (const char *at = text.data(), *end = at + text.size(); at != end;) {
      const auto [next, error] = std::from_chars(at, end, value);
      if (error != std::errc() || (next != end && *next != ' '))
        return std::nullopt;
      values.push_back(value);
      at = next == end ? end : next + 1;
    }
    return Array(std::move(values));
  });
}

std::optional<Array> parseValue(const Tag& tag, std::string_view text) {
  const bool isOpaque = tag.type.kind == hdf5::ValueType::Opaque;
  std::optional<Array> value;
  if (text.starts_with(hexPrefix))
    value = parseHex(text.substr(hexPrefix.size()), tag.type.scalar);
  else
    value = isOpaque ? tag.toArray(text) : parseNumbers(text, tag.type.scalar);
  if (!value)
    return value;
  Buffer<char>& bytes = value->bytes();
  const Index size = tag.type.size();
  if (isOpaque && !tag.isVariable && bytes.size() < size)
    bytes.resize(size, 0);
  return (tag.isVariable ? bytes.size() % size == 0 : bytes.size() == size) ? value : std::nullopt;
}

std::string showForm(const Form& form) {
  return fmt::format("{} {} {}", nameOf(form.type), form.components, form.textSize);
}

std::optional<Form> parseForm(std::string_view text) {
  const std::size_t space = text.find(' ');
  const std::optional<Array> sizes = parseNumbers(text.substr(space + 1), ScalarType::Int32);
  if (!sizes || sizes->size() != 2 || sizes->integer(0) < 1 ||
      sizes->integer(0) > limits::components)
    return std::nullopt;
  const std::optional<ScalarType> type = scalarTypeNamed(text.substr(0, space));
  if (!type || (type == ScalarType::Text) != (sizes->integer(1) > 0))
    return std::nullopt;
  return Form{*type, sizes->integer(0), sizes->integer(1)};
}

} // namespace meshbridge::h5m
