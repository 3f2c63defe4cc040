#include "Core/HDF5/ValueType.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <array>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

Id nativeType(ScalarType scalar) {
  const std::array types{H5T_NATIVE_INT8,  H5T_NATIVE_UINT8,  H5T_NATIVE_INT16, H5T_NATIVE_UINT16,
                         H5T_NATIVE_INT32, H5T_NATIVE_UINT32, H5T_NATIVE_INT64, H5T_NATIVE_UINT64,
                         H5T_NATIVE_FLOAT, H5T_NATIVE_DOUBLE};
  return types.at(static_cast<std::size_t>(scalar));
}

/// HDF5 converts numbers bit by bit as their type says, without checking that the bits exist.
bool hasSoundBits(Id type) {
  const std::size_t size = H5Tget_size(type);
  const auto fits = [&](std::size_t first, std::size_t count) {
    return count > 0 && first + count <= 8 * size;
  };
  if (size > 16 || !fits(H5Tget_offset(type), H5Tget_precision(type)))
    return false;
  if (H5Tget_class(type) != H5T_FLOAT)
    return true;
  std::size_t sign = 0;
  std::array<std::size_t, 2> exponent{};
  std::array<std::size_t, 2> mantissa{};
  H5Tget_fields(type, &sign, &exponent[0], &exponent[1], &mantissa[0], &mantissa[1]);
  return fits(sign, 1) && fits(exponent[0], exponent[1]) && fits(mantissa[0], mantissa[1]);
}

ValueType classifyNumber(Id type) {
  const std::size_t size = H5Tget_size(type);
  if (!hasSoundBits(type))
    return {ValueType::Unsupported};
  if (H5Tget_class(type) == H5T_FLOAT)
    return ValueType::number(size <= 4 ? ScalarType::Float32 : ScalarType::Float64);
  const int rank = size > 4 ? 3 : (size > 2 ? 2 : static_cast<int>(size) - 1);
  return ValueType::number(
      static_cast<ScalarType>(2 * rank + (H5Tget_sign(type) == H5T_SGN_NONE ? 1 : 0)));
}

std::vector<hsize_t> arrayShape(Id type) {
  std::vector<hsize_t> shape(std::max(H5Tget_array_ndims(type), 0));
  H5Tget_array_dims2(type, shape.data());
  return shape;
}

} // namespace

ValueType classify(Id type) {
  const auto size = static_cast<Index>(H5Tget_size(type));
  const H5T_class_t typeClass = H5Tget_class(type);
  if (size <= 0)
    return {ValueType::Unsupported};
  if (typeClass == H5T_INTEGER || typeClass == H5T_FLOAT)
    return classifyNumber(type);
  if (typeClass == H5T_STRING)
    return ValueType::bytes(
        H5Tis_variable_str(type) > 0 ? ValueType::VariableText : ValueType::Text, size);
  if (typeClass == H5T_BITFIELD && size == 1 && hasSoundBits(type))
    return {ValueType::Bits, ScalarType::UInt8, 1, static_cast<int>(H5Tget_precision(type))};
  if (typeClass == H5T_ENUM || typeClass == H5T_ARRAY) {
    const Handle base(H5Tget_super(type));
    const H5T_class_t baseClass = H5Tget_class(base.id());
    if (baseClass == H5T_INTEGER || baseClass == H5T_FLOAT) {
      ValueType result = classifyNumber(base.id());
      if (typeClass == H5T_ARRAY)
        for (const hsize_t length : arrayShape(type))
          result.width = saturatedProduct(result.width, static_cast<Index>(length));
      const auto baseSize = static_cast<Index>(H5Tget_size(base.id()));
      return saturatedProduct(result.width, baseSize) == size ? result
                                                              : ValueType{ValueType::Unsupported};
    }
  }
  // These may stand for data that lies elsewhere in the file.
  for (const H5T_class_t indirect : {H5T_VLEN, H5T_REFERENCE, H5T_STRING})
    if (H5Tdetect_class(type, indirect) != 0)
      return {ValueType::Unsupported};
  return ValueType::bytes(ValueType::Opaque, size);
}

Handle memoryTypeFor(Id type) {
  const ValueType value = classify(type);
  if (value.kind != ValueType::Number)
    return Handle(H5Tcopy(type));
  if (H5Tget_class(type) != H5T_ARRAY)
    return Handle(H5Tcopy(nativeType(value.scalar)));
  const std::vector<hsize_t> shape = arrayShape(type);
  return Handle(H5Tarray_create2(nativeType(value.scalar), shape.size(), shape.data()));
}

Handle makeType(const ValueType& type) {
  const auto width = static_cast<hsize_t>(type.width);
  if (type.kind == ValueType::Number)
    return Handle(width == 1 ? H5Tcopy(nativeType(type.scalar))
                             : H5Tarray_create2(nativeType(type.scalar), 1, &width));
  if (type.kind == ValueType::Bits) {
    Handle bits(H5Tcopy(H5T_NATIVE_B8));
    H5Tset_precision(bits.id(), type.bits);
    return bits;
  }
  if (!type.isText())
    return Handle(H5Tcreate(H5T_OPAQUE, width));
  Handle text(H5Tcopy(H5T_C_S1));
  H5Tset_size(text.id(), type.kind == ValueType::Text ? width : H5T_VARIABLE);
  H5Tset_cset(text.id(), type.kind == ValueType::Text ? H5T_CSET_UTF8 : H5T_CSET_ASCII);
  if (type.kind == ValueType::Text)
    H5Tset_strpad(text.id(), H5T_STR_NULLPAD);
  return text;
}

std::vector<std::string> unpackTexts(const Array& bytes, Index width) {
  std::vector<std::string> texts;
  for (Index at = 0; width > 0 && at + width <= bytes.bytes().size(); at += width) {
    const std::string_view text(bytes.bytes().data() + at, width);
    texts.push_back(toUtf8(text.substr(0, text.find('\0'))));
  }
  return texts;
}

Index widthOfTexts(const std::vector<std::string>& texts) {
  Index width = 1;
  for (const std::string& text : texts)
    width = std::max(width, sizeOf(text) + 1);
  return width;
}

Array packTexts(const std::vector<std::string>& texts, Index width) {
  Array bytes = Array::missing(ScalarType::UInt8, saturatedProduct(sizeOf(texts), width));
  for (Index i = 0; i < sizeOf(texts); ++i)
    std::copy(texts[i].begin(), texts[i].end(), bytes.bytes().data() + i * width);
  return bytes;
}

} // namespace meshbridge::hdf5
