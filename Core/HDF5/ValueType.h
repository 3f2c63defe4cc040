#pragma once

#include "Core/HDF5/Handle.h"
#include "Core/Model/Array.h"

namespace meshbridge::hdf5 {

/// An HDF5 datatype as it is held in memory: `width` scalars. All but numbers are bytes.
struct ValueType {
  enum Kind : std::uint8_t { Number, Bits, Opaque, Text, VariableText, Unsupported };

  Kind kind = Number;
  ScalarType scalar = ScalarType::UInt8;
  Index width = 1;
  int bits = 8; ///< of Bits

  static ValueType number(ScalarType scalar, Index width = 1) { return {Number, scalar, width}; }
  static ValueType bytes(Kind kind, Index width) { return {kind, ScalarType::UInt8, width}; }

  Index size() const { return width * byteSize(scalar); }
  bool isInteger() const { return kind == Number && scalar < ScalarType::Float32; }
  bool isText() const { return kind == Text || kind == VariableText; }
  bool operator==(const ValueType&) const = default;
};

ValueType classify(Id type);

/// The type to read values of a stored type with, so that they are as classify() says.
Handle memoryTypeFor(Id type);

/// Text is UTF-8, and VariableText is ASCII.
Handle makeType(const ValueType& type);

/// Cuts bytes into texts of `width` bytes, each ending at its first NUL if it has one.
std::vector<std::string> unpackTexts(const Array& bytes, Index width);

/// The bytes that the longest of the texts needs with a closing NUL.
Index widthOfTexts(const std::vector<std::string>& texts);

/// Pads each text with NULs to `width` bytes, which must hold it.
Array packTexts(const std::vector<std::string>& texts, Index width);

} // namespace meshbridge::hdf5
