#pragma once

#include "Core/JMesh/JData/Node.h"

#include <bit>

namespace meshbridge::jmesh {

/// A type of packed numbers.
struct Element {
  std::string_view name; ///< in _ArrayType_
  char marker;           ///< in BJData
  int size;
  ScalarType type; ///< what it is read as
};

/// Null if there is none. Names are matched in any case.
const Element* elementNamed(std::string_view name);
const Element* elementMarked(char marker);
const Element& elementOf(ScalarType type);

float halfToFloat(std::uint16_t bits);

/// Packed numbers in this machine's byte order.
Array unpack(Buffer<char> bytes, const Element& element, std::endian order);

/// Reorders values that are stored with the first index varying fastest.
Array toRowMajor(const Array& values, const Shape& shape);

} // namespace meshbridge::jmesh
