#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <stdexcept>
#include <string>
#include <vector>

namespace meshbridge {

enum class ScalarType : std::uint8_t {
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Float32,
  Float64,
  Text
};

template <class T>
constexpr ScalarType scalarTypeOf() {
  static_assert(std::is_arithmetic_v<T>);
  if constexpr (std::is_floating_point_v<T>) {
    return sizeof(T) == 4 ? ScalarType::Float32 : ScalarType::Float64;
  } else {
    const int rank = sizeof(T) == 8 ? 3 : static_cast<int>(sizeof(T)) / 2;
    return static_cast<ScalarType>(2 * rank + (std::is_signed_v<T> ? 0 : 1));
  }
}

/// Calls `visitor(T{})` with the C++ type of a numeric `type`.
template <class Visitor>
decltype(auto) visitType(ScalarType type, Visitor&& visitor) {
  switch (type) {
  case ScalarType::Int8:
    return visitor(std::int8_t{});
  case ScalarType::UInt8:
    return visitor(std::uint8_t{});
  case ScalarType::Int16:
    return visitor(std::int16_t{});
  case ScalarType::UInt16:
    return visitor(std::uint16_t{});
  case ScalarType::Int32:
    return visitor(std::int32_t{});
  case ScalarType::UInt32:
    return visitor(std::uint32_t{});
  case ScalarType::Int64:
    return visitor(std::int64_t{});
  case ScalarType::UInt64:
    return visitor(std::uint64_t{});
  case ScalarType::Float32:
    return visitor(float{});
  case ScalarType::Float64:
    return visitor(double{});
  case ScalarType::Text:
    break;
  }
  throw std::logic_error("text was used as numbers");
}

/// Bytes per value of a numeric type.
MESHBRIDGE_EXPORT int byteSize(ScalarType type);

/// "int8", ..., "float64", "text".
MESHBRIDGE_EXPORT const char* nameOf(ScalarType type);

/// A flat array of numbers of any one type, or of UTF-8 strings.
class MESHBRIDGE_EXPORT Array {
public:
  Array() = default;
  /// `count` values, not initialised.
  Array(ScalarType type, Index count);
  template <class T>
  Array(Buffer<T> values) : type_(scalarTypeOf<T>()) {
    const Index bytes = values.size() * static_cast<Index>(sizeof(T));
    bytes_ = Buffer<char>::adopt(reinterpret_cast<char*>(values.release()), bytes);
  }
  Array(std::vector<std::string> strings) : type_(ScalarType::Text), strings_(std::move(strings)) {}
  /// `count` times the value that stands for "none": NaN, 0 or the empty string.
  static Array missing(ScalarType type, Index count);

  ScalarType type() const { return type_; }
  bool isText() const { return type_ == ScalarType::Text; }
  bool isInteger() const { return type_ < ScalarType::Float32; }
  Index size() const;

  Buffer<char>& bytes() { return bytes_; }
  const Buffer<char>& bytes() const { return bytes_; }
  std::vector<std::string>& strings() { return strings_; }
  const std::vector<std::string>& strings() const { return strings_; }

  /// The values, which must be of type T.
  template <class T>
  std::span<T> as() {
    require(scalarTypeOf<T>());
    return {reinterpret_cast<T*>(bytes_.data()), bytes_.size() / sizeof(T)};
  }
  template <class T>
  std::span<const T> as() const {
    require(scalarTypeOf<T>());
    return {reinterpret_cast<const T*>(bytes_.data()), bytes_.size() / sizeof(T)};
  }
  /// Calls `visitor` with a span of the numbers in their own type.
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) {
    return visitType(type_, [&](auto zero) { return visitor(as<decltype(zero)>()); });
  }
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return visitType(type_, [&](auto zero) { return visitor(as<decltype(zero)>()); });
  }

  /// One value, converted. Conversions to integers saturate, and NaN gives 0.
  double number(Index i) const;
  Index integer(Index i) const;
  /// A copy in another numeric type, with the same conversions.
  Array converted(ScalarType type) const;
  /// The same in place of the array, which is left empty. It copies only to convert.
  template <class T>
  Buffer<T> take() {
    Array own = std::move(*this);
    if (own.type_ != scalarTypeOf<T>())
      own = own.converted(scalarTypeOf<T>());
    const Index count = own.size();
    return Buffer<T>::adopt(reinterpret_cast<T*>(own.bytes_.release()), count);
  }
  /// The tuples `ids`; an id of -1 gives a missing value.
  Array gather(std::span<const Index> ids, int components) const;
  /// Appends values, moving to a type that holds both if the numeric types differ.
  void append(const Array& other);
  bool operator==(const Array& other) const = default;

private:
  void require(ScalarType type) const;

  ScalarType type_ = ScalarType::Float64;
  Buffer<char> bytes_;
  std::vector<std::string> strings_;
};

} // namespace meshbridge
