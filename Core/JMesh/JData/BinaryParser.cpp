#include "Core/JMesh/JData/BinaryParser.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/BinaryArray.h"
#include "Core/JMesh/JData/BinaryRecords.h"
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
      : document_(document),
        in_(document, syntax == Syntax::LittleEndian ? std::endian::little : std::endian::big,
            traits),
        syntax_(syntax), traits_(traits) {}

  std::vector<Node> parse() {
    std::vector<Node> roots;
    while (!in_.rest().empty()) {
      const std::string_view next = in_.rest().substr(0, 1);
      if (next == "{" || next == "[")
        roots.push_back(value(in_.marker(), 0));
      else if (!roots.empty() && (isSpace(next.front()) || next == "N"))
        in_.take(1);
      else
        document_.fail(next.data(), "expected the end of the file, but found " + excerpt(next));
    }
    traits_.prefersOtherOrder = traits_.isOrderOpen && 2 * otherOddness_ < oddness_;
    return roots;
  }

private:
  void weigh(const char* bytes, const Element& element) {
    constexpr Index samples = 4096;
    if (element.size == 1 || weighed_++ > samples)
      return;
    oddness_ += oddness(bytes, element, in_.order());
    otherOddness_ += oddness(
        bytes, element, in_.order() == std::endian::big ? std::endian::little : std::endian::big);
  }

  bool hasNext(const Header& header, Index done, char closer) {
    if (header.count >= 0)
      return done < header.count;
    in_.peek();
    return !in_.takeIf(closer);
  }

  bool hasRecords() const { return in_.rest().starts_with("${"); }

  char elementMarker(const Header& header) { return header.type != 0 ? header.type : in_.marker(); }

  /// Reads what follows `#[`. Draft 3 marks column-major data by one more pair of brackets.
  void dimensions(Header& header, bool mayBeWrapped) {
    const Header list = readHeader(false);
    for (Index i = 0; hasNext(list, i, ']'); ++i) {
      const char type = elementMarker(list);
      if (type == '[' && i == 0 && mayBeWrapped) {
        header.isColumnMajor = true;
        dimensions(header, false);
      } else {
        header.shape.push_back(in_.count(type));
      }
      if (sizeOf(header.shape) > limits::arrayRank)
        document_.fail(
            in_.position(),
            fmt::format("an array has more than the limit of {} dimensions", limits::arrayRank));
    }
  }

  Header readHeader(bool mayHaveShape) {
    Header header;
    const char* at = in_.position();
    if (in_.takeIf('$')) {
      header.type = in_.take(1).front();
      if (!in_.takeIf('#'))
        document_.fail(at, "a container has a type but no count");
    } else if (!in_.takeIf('#')) {
      return header;
    }
    if (mayHaveShape && in_.takeIf('[')) {
      dimensions(header, true);
      if (header.shape.empty() || elementMarked(header.type) == nullptr)
        document_.fail(at, "an N-dimensional array needs a type of number and its dimensions");
      const bool isTable = std::count_if(header.shape.begin(), header.shape.end(),
                                         [](Index size) { return size > 1; }) > 1;
      traits_.hasTables = traits_.hasTables || (isTable && !header.isColumnMajor);
      header.isColumnMajor =
          header.isColumnMajor || (isTable && syntax_ == Syntax::BigEndianByColumns);
    } else {
      header.shape = {in_.count(in_.marker())};
    }
    header.count = product(header.shape);
    if (header.type == 'Z' || header.type == 'T' || header.type == 'F')
      document_.spend(at, saturatedProduct(header.count, 256));
    else if (header.count > sizeOf(in_.rest()))
      document_.fail(at, fmt::format("a container claims {} elements, but only {} bytes are left",
                                     header.count, sizeOf(in_.rest())));
    return header;
  }

  std::unique_ptr<Bulk> packed(const Header& header, const Element& element) {
    const std::string_view bytes = in_.take(header.count * element.size);
    for (Index i = 0; i < std::min<Index>(header.count, 64); ++i)
      weigh(&bytes[i * element.size], element);
    return std::make_unique<PackedArray>(bytes, element, in_.order(), header.shape,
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
        if (collector.depth() >= limits::arrayRank || hasRecords() ||
            !collect(readHeader(true), collector))
          return false;
      } else if (type == 'M') {
        collector.addUnsigned(load<std::uint64_t>(in_.take(8).data(), in_.order()));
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
    const char* start = in_.position();
    if (Collector collector; collect(header, collector))
      if (NdArray array = collector.finish();
          array.form != NdArray::Form::Mixed && array.values.size() > 0)
        return std::make_unique<MarkedArray>(start, std::move(array));
    in_.moveTo(start);
    return nullptr;
  }

  /// Draft 4's packed records, from the `${` on.
  Node records(const char* at, bool isByColumns, int depth) {
    traits_.isOrderOpen = false;
    in_.take(2);
    RecordSchema schema(in_, depth);
    if (!in_.takeIf('#'))
      document_.fail(at, "packed records have a schema but no count");
    Header header;
    if (in_.takeIf('['))
      dimensions(header, false);
    else
      header.shape = {in_.count(in_.marker())};
    return schema.readRecords(at, product(header.shape), isByColumns);
  }

  /// A date, an identifier or the like, in a type that draft 4 leaves open to additions.
  Node extension(const char* at) {
    const Index type = in_.count(in_.marker());
    in_.take(in_.count(in_.marker()));
    const std::string why = fmt::format("a value of BJData's extension type {} is not read", type);
    document_.omit(why);
    return {.kind = Kind::BrokenLink, .at = at, .text = document_.keep(why)};
  }

  Node container(bool isObject, int depth) {
    Node node{.kind = isObject ? Kind::Object : Kind::List, .at = in_.position() - 1};
    if (depth >= limits::nesting)
      failForNesting(document_, node.at);
    if (hasRecords())
      return records(node.at, isObject, depth);
    const Header header = readHeader(!isObject);
    if (!isObject && (node.bulk = numbers(header))) {
      node.kind = Kind::Numbers;
      return node;
    }
    while (hasNext(header, sizeOf(node.items), isObject ? '}' : ']')) {
      const std::string_view key = isObject ? canonicalKey(in_.string()) : std::string_view();
      node.items.emplace_back(value(elementMarker(header), depth + 1)).key = key;
    }
    return node;
  }

  Node value(char type, int depth) {
    const char* at = in_.position() - 1;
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
      return {.kind = Kind::String, .at = at, .text = in_.string()};
    case 'C':
      return {.kind = Kind::String, .at = at, .text = document_.keepAsUtf8(in_.take(1))};
    case 'H':
      return in_.decimal(at, in_.string());
    case 'E':
      return extension(at);
    default:
      break;
    }
    const Element* element = elementMarked(type);
    if (element == nullptr)
      document_.fail(at, "expected a value, but found the marker " + excerpt({&type, 1}));
    Node node = in_.number(*element);
    // A lone 16-bit integer is as likely either way round.
    if (element->size > 2)
      weigh(node.at, *element);
    return node;
  }

  Document& document_;
  BinaryCursor in_;
  Syntax syntax_;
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
