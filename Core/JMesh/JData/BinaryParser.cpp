#include "Core/JMesh/JData/BinaryParser.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/BinaryArray.h"
#include "Core/JMesh/JData/Collector.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <limits>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

/// What may follow an opening bracket.
struct Header {
  char type = 0;    ///< of all elements, which then have no markers
  Index count = -1; ///< -1 if a closing bracket ends the container
  Shape shape;
  bool isColumnMajor = false;
};

class BinaryParser {
public:
  BinaryParser(Document& document, Syntax syntax, BinaryTraits& traits)
      : document_(document), p_(document.content().data()), end_(p_ + document.content().size()),
        syntax_(syntax),
        order_(syntax == Syntax::LittleEndian ? std::endian::little : std::endian::big),
        traits_(traits) {}

  std::vector<Node> parse() {
    std::vector<Node> roots;
    const auto isPadding = [](char c) { return isSpace(c) || c == 'N'; };
    for (; p_ != end_; p_ = std::find_if_not(p_, end_, isPadding)) {
      if (*p_ != '{' && *p_ != '[')
        document_.fail(p_, "expected the end of the file, but found " + excerpt({p_, 1}));
      roots.push_back(value(marker(), 0));
    }
    traits_.prefersOtherOrder = traits_.isOrderOpen && 2 * otherOddness_ < oddness_;
    return roots;
  }

private:
  std::string_view take(Index size) {
    if (size > end_ - p_)
      document_.fail(p_, fmt::format("the file ends {} bytes into a value of {}", end_ - p_, size));
    p_ += size;
    return {p_ - size, p_};
  }

  char peek() {
    while (p_ != end_ && *p_ == 'N')
      ++p_;
    if (p_ == end_)
      document_.fail(p_, "the file ends inside an object or array");
    return *p_;
  }

  char marker() {
    peek();
    return *p_++;
  }

  bool takeIf(char wanted) {
    const bool isThere = p_ != end_ && *p_ == wanted;
    p_ += isThere ? 1 : 0;
    return isThere;
  }

  void weigh(const char* bytes, const Element& element) {
    constexpr Index samples = 4096;
    if (element.size == 1 || weighed_++ > samples)
      return;
    oddness_ += oddness(bytes, element, order_);
    otherOddness_ += oddness(bytes, element,
                             order_ == std::endian::big ? std::endian::little : std::endian::big);
  }

  Node number(const Element& element) {
    const char* at = take(element.size).data();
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

  Index count(char type) {
    const char* at = p_ - 1;
    const Element* element = elementMarked(type);
    if (element == nullptr || element->type >= ScalarType::Float32)
      document_.fail(at, "expected a length, but found the marker " + excerpt({&type, 1}));
    const Node size = number(*element);
    if (!size.is(Kind::Integer) || size.integer < 0)
      document_.fail(at, fmt::format("{} is not a possible length", size.real));
    traits_.isOrderOpen = traits_.isOrderOpen && (element->size == 1 || size.integer == 0);
    return size.integer;
  }

  std::string_view string() { return document_.keepAsUtf8(take(count(marker()))); }

  bool hasNext(const Header& header, Index done, char closer) {
    if (header.count >= 0)
      return done < header.count;
    peek();
    return !takeIf(closer);
  }

  char elementMarker(const Header& header) { return header.type != 0 ? header.type : marker(); }

  /// Reads what follows `#[`. Draft 3 marks column-major data by one more pair of brackets.
  void dimensions(Header& header, bool mayBeWrapped) {
    const Header list = readHeader(false);
    for (Index i = 0; hasNext(list, i, ']'); ++i) {
      const char type = elementMarker(list);
      if (type == '[' && i == 0 && mayBeWrapped) {
        header.isColumnMajor = true;
        dimensions(header, false);
      } else {
        header.shape.push_back(count(type));
      }
      if (sizeOf(header.shape) > limits::arrayRank)
        document_.fail(p_, fmt::format("an array has more than the limit of {} dimensions",
                                       limits::arrayRank));
    }
  }

  Header readHeader(bool mayHaveShape) {
    Header header;
    const char* at = p_;
    if (takeIf('$')) {
      header.type = take(1).front();
      if (!takeIf('#'))
        document_.fail(at, header.type == '{' ? "BJData draft 4's packed records are not supported"
                                              : "a container has a type but no count");
    } else if (!takeIf('#')) {
      return header;
    }
    if (mayHaveShape && takeIf('[')) {
      dimensions(header, true);
      if (header.shape.empty() || elementMarked(header.type) == nullptr)
        document_.fail(at, "an N-dimensional array needs a type of number and its dimensions");
      const bool isTable = std::count_if(header.shape.begin(), header.shape.end(),
                                         [](Index size) { return size > 1; }) > 1;
      traits_.hasTables = traits_.hasTables || (isTable && !header.isColumnMajor);
      header.isColumnMajor =
          header.isColumnMajor || (isTable && syntax_ == Syntax::BigEndianByColumns);
    } else {
      header.shape = {count(marker())};
    }
    header.count = product(header.shape);
    if (header.type == 'Z' || header.type == 'T' || header.type == 'F')
      document_.spend(at, saturatedProduct(header.count, 256));
    else if (header.count > end_ - p_)
      document_.fail(at, fmt::format("a container claims {} elements, but only {} bytes are left",
                                     header.count, end_ - p_));
    return header;
  }

  std::unique_ptr<Bulk> packed(const Header& header, const Element& element) {
    const std::string_view bytes = take(header.count * element.size);
    for (Index i = 0; i < std::min<Index>(header.count, 64); ++i)
      weigh(&bytes[i * element.size], element);
    return std::make_unique<PackedArray>(bytes, element, order_, header.shape,
                                         header.isColumnMajor);
  }

  /// Gathers the rest of an array. Returns false at the first element that is no number.
  bool collect(const Header& header, Collector& collector) {
    if (const Element* element = elementMarked(header.type)) {
      collector.addArray(packed(header, *element)->decode(document_));
      return true;
    }
    collector.open();
    for (Index i = 0; hasNext(header, i, ']'); ++i) {
      const char type = elementMarker(header);
      if (type == '[') {
        if (collector.depth() >= limits::arrayRank || !collect(readHeader(true), collector))
          return false;
      } else if (type == 'M') {
        collector.addUnsigned(load<std::uint64_t>(take(8).data(), order_));
      } else if (type == 'Z') {
        collector.addReal(std::numeric_limits<double>::quiet_NaN());
      } else if (type != 'C' && elementMarked(type) != nullptr) {
        const Node item = value(type, 0);
        item.is(Kind::Integer) ? collector.addInteger(item.integer) : collector.addReal(item.real);
      } else {
        return false;
      }
    }
    collector.close();
    return true;
  }

  std::unique_ptr<Bulk> numbers(const Header& header) {
    if (const Element* element = elementMarked(header.type))
      return packed(header, *element);
    const char* start = p_;
    if (Collector collector; collect(header, collector))
      if (NdArray array = collector.finish();
          array.form != NdArray::Form::Mixed && array.values.size() > 0)
        return std::make_unique<MarkedArray>(start, std::move(array));
    p_ = start;
    return nullptr;
  }

  Node container(bool isObject, int depth) {
    Node node{.kind = isObject ? Kind::Object : Kind::List, .at = p_ - 1};
    if (depth >= limits::nesting)
      failForNesting(document_, node.at);
    const Header header = readHeader(!isObject);
    if (!isObject && (node.bulk = numbers(header))) {
      node.kind = Kind::Numbers;
      return node;
    }
    while (hasNext(header, sizeOf(node.items), isObject ? '}' : ']')) {
      const std::string_view key = isObject ? canonicalKey(string()) : std::string_view();
      node.items.emplace_back(value(elementMarker(header), depth + 1)).key = key;
    }
    return node;
  }

  Node value(char type, int depth) {
    const char* at = p_ - 1;
    switch (type) {
    case '{':
    case '[':
      return container(type == '{', depth);
    case 'Z':
      return {.at = at};
    case 'T':
    case 'F':
      return Node::ofInteger(at, type == 'T' ? 1 : 0, Kind::Boolean);
    case 'S':
      return {.kind = Kind::String, .at = at, .text = string()};
    case 'C':
      return {.kind = Kind::String, .at = at, .text = document_.keepAsUtf8(take(1))};
    case 'H': {
      const std::string_view digits = string();
      if (const std::optional<Index> integer = toInteger(digits))
        return Node::ofInteger(at, *integer);
      if (const std::optional<double> real = toReal(digits))
        return Node::ofReal(at, *real);
      document_.fail(at, "expected a number, but found " + excerpt(digits));
    }
    case 'E':
      document_.fail(at, "BJData draft 4's extension types are not supported");
    default:
      break;
    }
    const Element* element = elementMarked(type);
    if (element == nullptr)
      document_.fail(at, "expected a value, but found the marker " + excerpt({&type, 1}));
    Node node = number(*element);
    // A lone 16-bit integer is as likely either way round.
    if (element->size > 2)
      weigh(node.at, *element);
    return node;
  }

  Document& document_;
  const char* p_;
  const char* end_;
  Syntax syntax_;
  std::endian order_;
  BinaryTraits& traits_;
  Index weighed_ = 0;
  Index oddness_ = 0;
  Index otherOddness_ = 0;
};

} // namespace

std::vector<Node> parseBinary(Document& document, Syntax syntax, BinaryTraits& traits) {
  return BinaryParser(document, syntax, traits).parse();
}

} // namespace meshbridge::jmesh
