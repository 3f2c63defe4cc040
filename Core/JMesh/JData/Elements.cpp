#include "Core/JMesh/JData/Elements.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Text.h"

#include <array>
#include <cmath>
#include <limits>

namespace meshbridge::jmesh {
namespace {

using enum ScalarType;

/// The first entries are in the order of ScalarType.
constexpr auto elements = std::to_array<Element>({
    {"int8", 'i', 1, Int8},
    {"uint8", 'U', 1, UInt8},
    {"int16", 'I', 2, Int16},
    {"uint16", 'u', 2, UInt16},
    {"int32", 'l', 4, Int32},
    {"uint32", 'm', 4, UInt32},
    {"int64", 'L', 8, Int64},
    {"uint64", 'M', 8, UInt64},
    {"single", 'd', 4, Float32},
    {"double", 'D', 8, Float64},
    {"half", 'h', 2, Float32},
    {"float16", 'h', 2, Float32},
    {"float32", 'd', 4, Float32},
    {"float64", 'D', 8, Float64},
    {"byte", 'B', 1, UInt8},
    {"char", 'C', 1, UInt8},
    {"logical", 'U', 1, UInt8},
});

template <class Predicate>
const Element* firstElement(const Predicate& predicate) {
  const auto found = std::find_if(elements.begin(), elements.end(), predicate);
  return found == elements.end() ? nullptr : &*found;
}

} // namespace

const Element* elementNamed(std::string_view name) {
  return firstElement([name = lowerCase(name)](const Element& e) { return e.name == name; });
}

const Element* elementMarked(char marker) {
  return firstElement([&](const Element& e) { return e.marker == marker; });
}

const Element& elementOf(ScalarType type) {
  if (type == Text)
    throw std::logic_error("text cannot be packed");
  return elements.at(static_cast<std::size_t>(type));
}

float halfToFloat(std::uint16_t bits) {
  using Limits = std::numeric_limits<float>;
  const int exponent = bits >> 10 & 31;
  const int fraction = bits & 1023;
  float size =
      std::ldexp(static_cast<float>(exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
  if (exponent == 31)
    size = fraction == 0 ? Limits::infinity() : Limits::quiet_NaN();
  return bits >> 15 != 0 ? -size : size;
}

Array unpack(Buffer<char> bytes, const Element& element, std::endian order) {
  if (element.marker == 'h') {
    Buffer<float> values(bytes.size() / 2);
    for (Index i = 0; i < values.size(); ++i)
      values[i] = halfToFloat(load<std::uint16_t>(&bytes[2 * i], order));
    return values;
  }
  Array values(element.type, 0);
  values.bytes() = std::move(bytes);
  if (order != std::endian::native)
    values.visit([](auto all) {
      for (auto& value : all)
        value = byteSwapped(value);
    });
  return values;
}

Array toRowMajor(const Array& values, const Shape& shape) {
  if (values.size() == 0)
    return values;
  Shape strides(shape.size(), 1);
  for (std::size_t axis = 1; axis < shape.size(); ++axis)
    strides[axis] = strides[axis - 1] * shape[axis - 1];
  Array result(values.type(), values.size());
  result.visit([&]<class T>(std::span<T> target) {
    const std::span<const T> source = values.as<T>();
    Shape place(shape.size());
    Index from = 0;
    for (T& value : target) {
      value = source[from];
      for (Index axis = sizeOf(shape) - 1; axis >= 0; --axis) {
        from += strides[axis];
        if (++place[axis] < shape[axis])
          break;
        from -= std::exchange(place[axis], 0) * strides[axis];
      }
    }
  });
  return result;
}

} // namespace meshbridge::jmesh
