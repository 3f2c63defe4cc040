#include "Core/JMesh/JData/Annotated.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Base64.h"
#include "Core/JMesh/JData/Codecs.h"
#include "Core/JMesh/JData/Elements.h"
#include "Core/JMesh/Limits.h"

#include <cmath>
#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

bool isSet(const Node* flag) {
  return flag != nullptr && (flag->real != 0 || flag->bulk || !flag->text.empty());
}

Buffer<char> unshuffle(Buffer<char> bytes, Index stride) {
  const Index groups = bytes.size() / stride;
  Buffer<char> result = bytes;
  for (Index i = 0; i < groups; ++i)
    for (Index j = 0; j < stride; ++j)
      result[i * stride + j] = bytes[j * groups + i];
  return result;
}

class Annotation {
public:
  Annotation(Document& document, const Node& node) : document_(document), node_(node) {
    document.spend(node.at, 256 * sizeOf(node.items));
    for (const char* key : {"_ArrayShape_", "_ArrayChunks_"})
      if (const Node* member = node.find(key))
        document.fail(*member, fmt::format("arrays with {} are not supported", key));
    parts_ = isSet(node.find("_ArrayIsComplex_")) ? 2 : 1;
    const Node& type = require("_ArrayType_");
    element_ = elementNamed(type.text);
    if (element_ == nullptr)
      document.fail(type, "the _ArrayType_ " + excerpt(type.text) + " is not supported");
    shape_ = sizes(require("_ArraySize_"), "_ArraySize_");
  }

  Outline outline() const {
    return {.shape = fullShape(),
            .isInteger = element_->type < ScalarType::Float32,
            .isComplex = parts_ == 2};
  }

  NdArray decode() const {
    const Node* packed = find("_ArrayZipData_", "_ArrayCompressedData_");
    const bool isSparse = isSet(node_.find("_ArrayIsSparse_"));
    if (packed == nullptr && product(shape_) == 0 && node_.find("_ArrayData_") == nullptr)
      return {fullShape(), Array(element_->type, 0)};
    NdArray stored = packed != nullptr ? expand(*packed, isSparse) : listed();
    if (isSparse)
      return {fullShape(), scatter(stored)};
    checkCount(stored.values.size());
    return {fullShape(), inRowOrder(typed(std::move(stored.values)))};
  }

private:
  Shape fullShape() const {
    Shape shape = shape_;
    if (parts_ == 2)
      shape.push_back(2);
    return shape;
  }

  /// All real parts are stored before the imaginary ones, as a last dimension is by columns.
  Array inRowOrder(Array values) const {
    if (isColumnMajor())
      return toRowMajor(values, fullShape());
    return parts_ == 2 ? toRowMajor(values, {product(shape_), 2}) : std::move(values);
  }

  /// A member by its name, or by the one it had before June 2019.
  const Node* find(const char* key, const char* oldKey) const {
    const Node* member = node_.find(key);
    return member != nullptr ? member : node_.find(oldKey);
  }

  const Node& require(const char* key) const {
    const Node* member = node_.find(key);
    if (member == nullptr)
      document_.fail(node_, fmt::format("an annotated array has no {}", key));
    return *member;
  }

  /// Annotations do not nest, which also keeps links from making a cycle of them.
  NdArray numbers(const Node& node, const char* key) const {
    const auto isPlain = [](const Node& item) {
      const Node& value = item.value();
      return value.isListInfo() ||
             std::all_of(value.items.begin(), value.items.end(), [&](const Node& inner) {
               return value.is(Kind::List) && inner.value().items.empty();
             });
    };
    if (node.is(Kind::Object) || !std::all_of(node.items.begin(), node.items.end(), isPlain))
      document_.fail(node, fmt::format("{} must be a plain array", key));
    return decodeNumbers(document_, node, key);
  }

  Shape sizes(const Node& node, const char* key) const {
    const Array values = numbers(node, key).values;
    if (values.size() == 0 || values.size() > limits::arrayRank)
      document_.fail(node, fmt::format("{} must have 1 to {} dimensions", key, limits::arrayRank));
    Shape shape;
    for (Index i = 0; i < values.size(); ++i) {
      if (!(values.number(i) >= 0) || values.number(i) != std::floor(values.number(i)))
        document_.fail(node, fmt::format("{} holds {}, which is no size", key, values.number(i)));
      shape.push_back(values.integer(i));
    }
    if (product(shape) > limits::expandedBytes(sizeOf(document_.content())))
      document_.fail(node, fmt::format("{} is {}, more than the limit for a file of this size", key,
                                       shapeText(shape)));
    return shape;
  }

  void checkCount(Index count) const {
    if (count != parts_ * product(shape_))
      document_.fail(node_, fmt::format("_ArraySize_ is {}, but the {}data have {} values",
                                        shapeText(shape_), parts_ == 2 ? "complex " : "", count));
  }

  bool isColumnMajor() const {
    const Node* member = node_.find("_ArrayOrder_");
    if (member == nullptr)
      return node_.find("_ArrayCompressedData_") != nullptr;
    const std::string order = lowerCase(member->text);
    if (order != "r" && order != "row" && order != "c" && order != "col" && order != "column" &&
        order != "f")
      document_.fail(*member, "the _ArrayOrder_ " + excerpt(member->text) + " is not supported");
    return order.front() != 'r';
  }

  std::endian byteOrder() const {
    const Node* member = find("_ArrayZipEndian_", "_ArrayCompressionEndian_");
    const std::string order = member != nullptr ? lowerCase(member->text) : "little";
    if (order != "little" && order != "big")
      document_.fail(*member, "the _ArrayZipEndian_ " + excerpt(order) + " is not supported");
    return order == "big" ? std::endian::big : std::endian::little;
  }

  NdArray listed() const {
    const Node& data = require("_ArrayData_");
    if (!data.is(Kind::String) || element_->marker != 'C')
      return numbers(data, "_ArrayData_");
    return {{sizeOf(data.text)}, unpack(Buffer<char>(data.text), *element_, std::endian::native)};
  }

  /// The bytes of _ArrayZipData_, as a view of the file or of `storage`.
  std::string_view packedBytes(const Node& data, Buffer<char>& storage) const {
    if (data.is(Kind::String)) {
      std::optional<Buffer<char>> decoded = decodeBase64(data.text);
      if (!decoded)
        document_.fail(data, "_ArrayZipData_ is not base64");
      storage = std::move(*decoded);
    } else if (data.bulk && data.bulk->bytes()) {
      return *data.bulk->bytes();
    } else {
      const Array list = numbers(data, "_ArrayZipData_").values;
      for (Index i = 0; i < list.size(); ++i)
        storage.push_back(static_cast<char>(list.integer(i)));
    }
    return {storage.begin(), storage.end()};
  }

  NdArray expand(const Node& data, bool isSparse) const {
    const Node* type = find("_ArrayZipType_", "_ArrayCompressionMethod_");
    const Codec* codec = codecNamed((type != nullptr ? *type : require("_ArrayZipType_")).text);
    if (codec == nullptr)
      document_.fail(*type, "the _ArrayZipType_ " + excerpt(type->text) + " is not supported");
    const Node* size = find("_ArrayZipSize_", "_ArrayCompressionSize_");
    const Shape shape = size != nullptr ? sizes(*size, "_ArrayZipSize_") : fullShape();
    if (!isSparse)
      checkCount(product(shape));
    document_.spend(node_.at, product(shape) * element_->size);

    Buffer<char> storage;
    const std::string_view packed = packedBytes(data, storage);
    document_.spend(node_.at, sizeOf(packed));
    Buffer<char> bytes(product(shape) * element_->size);
    if (!bytes.empty() && !codec->expand(packed, bytes))
      document_.fail(data, fmt::format("the {} data are damaged, or do not expand to the {} bytes "
                                       "that the array's size and type call for",
                                       codec->name, bytes.size()));
    document_.advance(sizeOf(packed));
    if (const Node* shuffle = node_.find("_ArrayShuffle_"); isSet(shuffle)) {
      if (!(shuffle->real >= 1 && shuffle->real < 1e9))
        document_.fail(*shuffle, "an _ArrayShuffle_ of bits is not supported");
      bytes = unshuffle(std::move(bytes), static_cast<Index>(shuffle->real));
    }
    return {shape, unpack(std::move(bytes), *element_, byteOrder())};
  }

  /// Converts listed values to the declared type, which must hold them.
  Array typed(Array values) const {
    if (values.type() == element_->type)
      return values;
    Array result = values.converted(element_->type);
    if (result.isInteger() && result.converted(values.type()) != values)
      for (Index i = 0; i < values.size(); ++i)
        if (result.number(i) != values.number(i))
          document_.fail(node_, fmt::format("_ArrayData_ holds {}, which is not of the type {}",
                                            values.number(i), element_->name));
    return result;
  }

  /// Where entry `i` of `count` belongs, by its column of indices.
  Index placeOf(const Array& stored, const Shape& shape, Index count, Index i) const {
    Index place = 0;
    for (Index axis = 0; axis < sizeOf(shape); ++axis) {
      const double index = stored.number(axis * count + i);
      if (!(index >= 1 && index <= static_cast<double>(shape[axis])) || index != std::floor(index))
        document_.fail(
            node_, fmt::format("a sparse array of {} has the index {}", shapeText(shape_), index));
      place = place * shape[axis] + static_cast<Index>(index) - 1;
    }
    return place;
  }

  /// Sparse data have a row of indices for each dimension, or only one for a vector, then a row of
  /// values for each part.
  Array scatter(const NdArray& stored) const {
    const bool isVector = *std::max_element(shape_.begin(), shape_.end()) == product(shape_);
    const bool hasOneIndex = isVector && stored.shape.size() == 2 && stored.shape[0] == 1 + parts_;
    const Shape shape = hasOneIndex ? Shape{product(shape_)} : shape_;
    const Index rows = sizeOf(shape) + parts_;
    const Index count = stored.values.size() / rows;
    if (count * rows != stored.values.size() ||
        (count > 0 && stored.shape.size() == 2 && stored.shape[0] != 1 && stored.shape[0] != rows))
      document_.fail(node_, fmt::format("a sparse array of {} needs {} equal rows of data",
                                        shapeText(shape_), rows));
    document_.spend(node_.at, saturatedProduct(product(shape), 8 * parts_));
    Buffer<Index> order;
    for (Index i = 0; i < count; ++i)
      for (Index row = sizeOf(shape); row < rows; ++row)
        order.push_back(row * count + i);
    const Array values = typed(stored.values.gather(order, 1));
    const Index size = byteSize(values.type()) * parts_;
    Array result(values.type(), product(shape) * parts_);
    std::fill(result.bytes().begin(), result.bytes().end(), 0);
    for (Index i = 0; i < count; ++i)
      std::copy_n(&values.bytes()[i * size], size,
                  result.bytes().data() + placeOf(stored.values, shape, count, i) * size);
    return result;
  }

  Document& document_;
  const Node& node_;
  const Element* element_ = nullptr;
  Shape shape_;
  Index parts_ = 1; ///< 2 for complex numbers
};

} // namespace

Outline outlineOfAnnotated(Document& document, const Node& node) {
  return Annotation(document, node).outline();
}

NdArray decodeAnnotated(Document& document, const Node& node) {
  return Annotation(document, node).decode();
}

} // namespace meshbridge::jmesh
