#pragma once

#include "Core/Model/Array.h"

#include <memory>
#include <optional>
#include <string_view>

namespace meshbridge::jmesh {

class Document;

using Shape = std::vector<Index>;

/// The number of values in a shape; the largest Index if that overflows.
Index product(std::span<const Index> shape);

/// What can be told of an array without decoding it.
struct Outline {
  Shape shape; ///< empty for a single value
  bool isInteger = false;
  bool isText = false;
  bool isRegular = true;
  bool isComplex = false; ///< the last dimension has the real and the imaginary part
};

/// Values in row-major order.
struct NdArray {
  enum class Form : std::uint8_t {
    Regular,
    Ragged, ///< rows of unlike lengths: `shape` has their number, `rowEnds` their ends
    Mixed,  ///< nested in some other way
  };

  Shape shape;
  Array values;
  Form form = Form::Regular;
  Buffer<Index> rowEnds = {};

  Outline outline() const {
    return {shape, values.isInteger(), values.isText(), form == Form::Regular};
  }
};

/// Nested arrays that hold only numbers, left in the file until they are asked for.
class Bulk {
public:
  virtual ~Bulk() = default;

  virtual Outline outline(Document& document) const = 0;
  virtual NdArray decode(Document& document) const = 0;
  /// Some of the values, in row-major order, if they can be had without the others.
  virtual std::optional<Array> decodePart(Index /*first*/, Index /*end*/) const {
    return std::nullopt;
  }
  /// The values as they lie in the file, if each is one byte there.
  virtual std::optional<std::string_view> bytes() const { return std::nullopt; }
};

/// A value of a JSON or BJData document. Members keep their order, and may repeat.
struct Node {
  enum class Kind : std::uint8_t {
    Null,
    Boolean,
    Integer,
    Real,
    String,
    List,
    Object,
    Numbers,   ///< see `bulk`
    BrokenLink ///< or another value that cannot be had; `text` says why
  };

  /// BJData's packed records are an Object with a member for each column, and `integer` rows.
  /// This tells whether the file has them as an array of structures, or as a structure of arrays.
  enum class Records : std::uint8_t { None, Rows, Columns };

  Kind kind = Kind::Null;
  Records records = Records::None;
  const char* at = nullptr; ///< where it starts in the file
  std::string_view key;
  std::string_view text;
  Index integer = 0;
  double real = 0; ///< set for integers too
  std::vector<Node> items;
  std::unique_ptr<Bulk> bulk;
  const Node* target = nullptr; ///< what a _DataLink_ stands for

  static Node ofInteger(const char* at, Index value, Kind kind = Kind::Integer);
  static Node ofReal(const char* at, double value);

  /// A member that stands for another node.
  static Node linkTo(const Node& target, std::string_view key = {});

  /// This node, or the one that it links to.
  const Node& value() const { return target != nullptr ? *target : *this; }
  bool is(Kind wanted) const { return kind == wanted; }
  bool isRecords() const { return records != Records::None; }
  bool isNumber() const { return is(Kind::Integer) || is(Kind::Real); }
  /// The value of the first member of that name, or null.
  const Node* find(std::string_view name) const;
  /// Whether this is the {"_DataInfo_": ...} with which any list may start.
  bool isListInfo() const;
};

/// The parts of `Keyword(name)::metadata`.
struct Key {
  std::string_view keyword;
  std::string_view name;
  std::string_view metadata;
};

Key splitKey(std::string_view key);

/// A key with MATLAB's escape of a leading underscore undone, and aliases replaced.
std::string_view canonicalKey(std::string_view key);

/// The number that "_NaN_", "_Inf_", "+_Inf_" or "-_Inf_" stands for.
std::optional<double> specialNumber(std::string_view text);

} // namespace meshbridge::jmesh
