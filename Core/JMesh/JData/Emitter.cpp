#include "Core/JMesh/JData/Emitter.h"

#include "Core/JMesh/JData/Elements.h"

#include <cmath>

namespace meshbridge::jmesh {
namespace {

void writeTexts(Emitter& out, const std::vector<std::string>& texts, Index width) {
  out.open('[');
  for (Index i = 0; i < sizeOf(texts); ++i) {
    if (width > 0 && i % width == 0)
      out.open('[');
    out.text(texts[i]);
    if (width > 0 && (i + 1) % width == 0)
      out.close();
  }
  out.close();
}

/// JSONLab needs the numbers to be of one type.
void writeSize(Emitter& out, Shape shape) {
  if (shape.size() == 1)
    shape.insert(shape.begin(), 1);
  const Array sizes = Buffer<Index>(shape);
  const bool isSmall = *std::max_element(shape.begin(), shape.end()) <= INT32_MAX;
  out.numbers(isSmall ? sizes.converted(ScalarType::Int32) : sizes, 0);
}

/// Python's jdata cannot read "_NaN_" in an annotated array, so such an array is compressed.
const Codec* codecFor(const Emitter& out, const Array& values, const Storage& storage) {
  if (storage.codec != nullptr || out.hasAllReals() || values.isInteger())
    return storage.codec;
  const bool isFinite = values.visit([](auto all) {
    return std::all_of(all.begin(), all.end(), [](auto value) { return std::isfinite(value); });
  });
  return isFinite ? nullptr : codecNamed("zlib");
}

Buffer<char> compress(const Array& values, const Codec& codec) {
  if constexpr (std::endian::native != std::endian::little) {
    const Array swapped = unpack(values.bytes(), elementOf(values.type()), std::endian::little);
    return codec.compress({swapped.bytes().begin(), swapped.bytes().end()});
  }
  return codec.compress({values.bytes().begin(), values.bytes().end()});
}

} // namespace

void writeArray(Emitter& out, const Array& values, const Shape& shape, const Storage& storage) {
  const Index width = shape.size() == 2 ? shape[1] : 0;
  if (values.isText() || values.size() == 0)
    return writeTexts(out, values.strings(), width);
  if (!storage.isAnnotated)
    return out.numbers(values, width);
  out.open('{');
  out.key("_ArrayType_").text(elementOf(values.type()).name);
  writeSize(out.key("_ArraySize_"), shape);
  const Codec* codec = codecFor(out, values, storage);
  const Buffer<char> packed = codec != nullptr ? compress(values, *codec) : Buffer<char>();
  if (packed.empty()) {
    out.key("_ArrayData_").numbers(values, 0);
  } else {
    out.key("_ArrayZipType_").text(codec->name);
    writeSize(out.key("_ArrayZipSize_"), {values.size()});
    out.key("_ArrayZipData_").bytes({packed.begin(), packed.end()});
  }
  out.close();
}

} // namespace meshbridge::jmesh
