#include "Core/JMesh/JData/BinaryCursor.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {

void BinaryCursor::failAtEnd(Index size) const {
  document_.fail(p_, fmt::format("the file ends {} bytes into a value of {}", end_ - p_, size));
}

Node BinaryCursor::numberAt(const char* at, const Element& element) const {
  if (element.marker == 'h')
    return Node::ofReal(at, halfToFloat(load<std::uint16_t>(at, order_)));
  return visitType(element.type, [&]<class T>(T) {
    const T value = load<T>(at, order_);
    if constexpr (std::is_integral_v<T>)
      if (std::in_range<Index>(value))
        return Node::ofInteger(at, static_cast<Index>(value));
    return Node::ofReal(at, static_cast<double>(value));
  });
}

Node BinaryCursor::decimal(const char* at, std::string_view digits) const {
  if (const std::optional<Index> integer = toInteger(digits))
    return Node::ofInteger(at, *integer);
  if (const std::optional<double> real = toReal(digits))
    return Node::ofReal(at, *real);
  document_.fail(at, "expected a number, but found " + excerpt(digits));
}

Index BinaryCursor::count(char type) {
  const char* at = p_ - 1;
  const Element* element = elementMarked(type);
  if (element == nullptr || element->type >= ScalarType::Float32)
    document_.fail(at, "expected a length, but found the marker " + excerpt({&type, 1}));
  const Node size = number(*element);
  if (!size.is(Node::Kind::Integer) || size.integer < 0)
    document_.fail(at, fmt::format("{} is not a possible length", size.real));
  traits_.isOrderOpen = traits_.isOrderOpen && (element->size == 1 || size.integer == 0);
  return size.integer;
}

} // namespace meshbridge::jmesh
