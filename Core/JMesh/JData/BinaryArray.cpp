#include "Core/JMesh/JData/BinaryArray.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Parallel.h"

#include <cmath>

namespace meshbridge::jmesh {

Outline PackedArray::outline(Document& /*document*/) const {
  return {shape_, element_.type < ScalarType::Float32};
}

NdArray PackedArray::decode(Document& document) const {
  document.spend(bytes_.data(), sizeOf(bytes_));
  Buffer<char> copy(sizeOf(bytes_));
  parallelFor(copy.size(), 1 << 21, [&](Index first, Index end) {
    std::copy(bytes_.begin() + first, bytes_.begin() + end, copy.begin() + first);
    document.advance(end - first);
  });
  Array values = unpack(std::move(copy), element_, order_);
  return {shape_, isColumnMajor_ ? toRowMajor(values, shape_) : std::move(values)};
}

std::optional<Array> PackedArray::decodePart(Index first, Index end) const {
  if (isColumnMajor_)
    return std::nullopt;
  const std::span part(bytes_.data() + first * element_.size, (end - first) * element_.size);
  return unpack(Buffer<char>(part), element_, order_);
}

std::optional<std::string_view> PackedArray::bytes() const {
  return element_.size == 1 ? std::optional(bytes_) : std::nullopt;
}

Outline StridedArray::outline(Document& /*document*/) const {
  return {shape_, element_.type < ScalarType::Float32};
}

NdArray StridedArray::decode(Document& document) const {
  const Index rowSize = product(std::span(shape_).subspan(1)) * element_.size;
  document.spend(first_, shape_[0] * rowSize);
  Buffer<char> copy(shape_[0] * rowSize);
  for (Index row = 0; row < shape_[0]; ++row)
    std::copy_n(first_ + row * stride_, rowSize, copy.data() + row * rowSize);
  document.advance(copy.size());
  return {shape_, unpack(std::move(copy), element_, order_)};
}

NdArray MarkedArray::decode(Document& document) const {
  document.spend(at_, array_.values.bytes().size() + 8 * array_.rowEnds.size());
  return array_;
}

Index oddness(const char* bytes, const Element& element, std::endian order) {
  const double value = element.marker == 'h'
                           ? halfToFloat(load<std::uint16_t>(bytes, order))
                           : visitType(element.type, [&](auto zero) {
                               return static_cast<double>(load<decltype(zero)>(bytes, order));
                             });
  if (!std::isfinite(value))
    return 32;
  return value == 0 ? 0 : std::min(std::abs(std::ilogb(value)), 64);
}

} // namespace meshbridge::jmesh
