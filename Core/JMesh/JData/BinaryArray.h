#pragma once

#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/JData/Elements.h"

namespace meshbridge::jmesh {

/// A BJData array of one type, without markers between its numbers.
class PackedArray final : public Bulk {
public:
  PackedArray(std::string_view bytes, const Element& element, std::endian order, Shape shape,
              bool isColumnMajor)
      : bytes_(bytes), element_(element), order_(order), shape_(std::move(shape)),
        isColumnMajor_(isColumnMajor) {}

  Outline outline(Document& document) const override;
  NdArray decode(Document& document) const override;
  std::optional<Array> decodePart(Index first, Index end) const override;
  std::optional<std::string_view> bytes() const override;

private:
  std::string_view bytes_;
  const Element& element_;
  std::endian order_;
  Shape shape_;
  bool isColumnMajor_;
};

/// One field of packed records: rows of numbers, `stride` bytes apart.
class StridedArray final : public Bulk {
public:
  StridedArray(const char* first, Index stride, const Element& element, std::endian order,
               Shape shape)
      : first_(first), stride_(stride), element_(element), order_(order), shape_(std::move(shape)) {
  }

  Outline outline(Document& document) const override;
  NdArray decode(Document& document) const override;

private:
  const char* first_;
  Index stride_;
  const Element& element_;
  std::endian order_;
  Shape shape_;
};

/// A BJData array with a marker on each number, which cannot be skipped without reading it.
class MarkedArray final : public Bulk {
public:
  MarkedArray(const char* at, NdArray array) : at_(at), array_(std::move(array)) {}

  Outline outline(Document& /*document*/) const override { return array_.outline(); }
  NdArray decode(Document& document) const override;

private:
  const char* at_;
  NdArray array_;
};

/// How unlike a mesh's coordinate or index a number is: about its order of magnitude, in bits.
/// With the wrong byte order this comes out far higher.
Index oddness(const char* bytes, const Element& element, std::endian order);

} // namespace meshbridge::jmesh
