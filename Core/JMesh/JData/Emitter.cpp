#include "Core/JMesh/JData/Emitter.h"

#include "Core/JMesh/JData/Elements.h"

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

void writeSize(Emitter& out, const Shape& shape) {
  out.open('[');
  if (shape.size() == 1)
    out.integer(1);
  for (const Index size : shape)
    out.integer(size);
  out.close();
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
  const Buffer<char> packed =
      storage.codec != nullptr ? compress(values, *storage.codec) : Buffer<char>();
  if (packed.empty()) {
    out.key("_ArrayData_").numbers(values, 0);
  } else {
    out.key("_ArrayZipType_").text(storage.codec->name);
    writeSize(out.key("_ArrayZipSize_"), {values.size()});
    out.key("_ArrayZipData_").bytes({packed.begin(), packed.end()});
  }
  out.close();
}

} // namespace meshbridge::jmesh
