#include "Core/JMesh/JData/BinaryRecords.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/BinaryArray.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {

RecordSchema::RecordSchema(BinaryCursor& in, int depth)
    : in_(in), document_(in.document()), record_(readMembers(Field::Object, depth)) {}

RecordSchema::Field RecordSchema::readMembers(Field::Form form, int depth) {
  if (depth >= limits::nesting)
    failForNesting(document_, in_.position());
  Field field{form};
  while (in_.peek() != (form == Field::Object ? '}' : ']')) {
    document_.spend(in_.position(), 512);
    const std::string_view name = form == Field::Object ? canonicalKey(in_.string()) : "";
    field.members.emplace_back(readField(depth + 1)).name = name;
    field.size += field.members.back().size;
    if (field.size > limits::expandedBytes(sizeOf(document_.content())))
      document_.fail(in_.position(), "a packed record is larger than the file");
  }
  in_.marker();
  return field;
}

RecordSchema::Field RecordSchema::readField(int depth) {
  const char type = in_.marker();
  switch (type) {
  case '{':
    return readMembers(Field::Object, depth);
  case '[':
    return in_.takeIf('$') ? readVariableText() : readMembers(Field::List, depth);
  case 'T':
  case 'F':
    return {Field::Flag, 1};
  case 'Z':
    return {Field::Nothing};
  case 'C':
    return {Field::Padded, 1};
  case 'S':
  case 'H':
    return {Field::Padded, std::min(in_.count(in_.marker()), Index{1} << 60), nullptr, type == 'H'};
  default:
    break;
  }
  const Element* element = elementMarked(type);
  if (element == nullptr)
    document_.fail(in_.position() - 1,
                   "expected the type of a field, but found " + excerpt({&type, 1}));
  return {Field::Number, element->size, element};
}

/// `S#` and a list of texts, or the type of the offsets in a table that follows the records.
RecordSchema::Field RecordSchema::readVariableText() {
  const char* at = in_.position();
  const char type = in_.marker();
  if ((type == 'S' || type == 'H') && in_.takeIf('#')) {
    const Index count = in_.count(in_.marker());
    const Element* index =
        elementMarked(count <= UINT8_MAX ? 'U' : (count <= UINT16_MAX ? 'u' : 'm'));
    Field field{Field::Listed, index->size, index, type == 'H'};
    while (sizeOf(field.texts) < count)
      field.texts.push_back(in_.string());
    return field;
  }
  const Element* index = elementMarked(type);
  if (index == nullptr || index->type >= ScalarType::Float32 || !in_.takeIf(']'))
    document_.fail(at, "a field of packed records is neither a list of texts nor a table of them");
  return {Field::Tabled, index->size, index};
}

void RecordSchema::readTextTables(Field& field, Index count) {
  for (Field& member : field.members)
    readTextTables(member, count);
  if (field.form != Field::Tabled)
    return;
  const char* at = in_.position();
  Buffer<Index> offsets;
  while (offsets.size() <= count)
    offsets.push_back(in_.count(field.element->marker));
  if (!std::is_sorted(offsets.begin(), offsets.end()))
    document_.fail(at, "the offsets of the texts of packed records do not rise");
  const std::string_view all = in_.take(offsets.back());
  for (Index i = 0; i < count; ++i)
    field.texts.push_back(
        document_.keepAsUtf8(all.substr(offsets[i], offsets[i + 1] - offsets[i])));
}

std::string_view RecordSchema::textAt(const Field& field, const char* place) const {
  if (field.form == Field::Padded) {
    const std::string_view text(place, field.size);
    return document_.keepAsUtf8(text.substr(0, text.find('\0')));
  }
  const Node index = in_.numberAt(place, *field.element);
  if (index.real < 0 || index.real >= static_cast<double>(field.texts.size()))
    document_.fail(place, fmt::format("a packed record uses text {}, but there are {}", index.real,
                                      field.texts.size()));
  return field.texts[index.integer];
}

Node RecordSchema::textsOf(const Field& field, Places places) const {
  document_.spend(places.first, saturatedProduct(places.count, 256));
  Node list{.kind = Node::Kind::List, .at = places.first};
  for (Index record = 0; record < places.count; ++record) {
    const char* at = places[record];
    const std::string_view text = textAt(field, at);
    document_.spend(at, sizeOf(text));
    list.items.push_back(field.isDecimal
                             ? in_.decimal(at, text)
                             : Node{.kind = Node::Kind::String, .at = at, .text = text});
  }
  return list;
}

Node RecordSchema::columnOf(const Field& field, Places places) const {
  const auto numbers = [&](std::unique_ptr<Bulk> bulk) {
    return Node{.kind = Node::Kind::Numbers, .at = places.first, .bulk = std::move(bulk)};
  };
  const auto strided = [&](const Element& element, Shape shape) {
    return numbers(std::make_unique<StridedArray>(places.first, places.stride, element, in_.order(),
                                                  std::move(shape)));
  };
  const auto isLikeFirst = [&](const Field& member) {
    return member.form == Field::Number && member.element == field.members.front().element;
  };
  switch (field.form) {
  case Field::Nothing:
    return {.at = places.first};
  case Field::Number:
    return strided(*field.element, {places.count});
  case Field::Flag: {
    Buffer<std::uint8_t> flags(places.count);
    for (Index record = 0; record < places.count; ++record)
      flags[record] = *places[record] == 'T' ? 1 : 0;
    return numbers(
        std::make_unique<MarkedArray>(places.first, NdArray{{places.count}, std::move(flags)}));
  }
  case Field::List:
    if (!field.members.empty() &&
        std::all_of(field.members.begin(), field.members.end(), isLikeFirst))
      return strided(*field.members.front().element, {places.count, sizeOf(field.members)});
    [[fallthrough]];
  case Field::Object:
    return columnsOf(field, places, false);
  default:
    return textsOf(field, places);
  }
}

Node RecordSchema::columnsOf(const Field& field, Places places, bool isByColumns) const {
  Node node{.kind = Node::Kind::Object,
            .records = isByColumns ? Node::Records::Columns : Node::Records::Rows,
            .at = places.first,
            .integer = places.count};
  for (const Field& member : field.members) {
    if (isByColumns)
      places.stride = member.size;
    node.items.emplace_back(columnOf(member, places)).key = member.name;
    places.first += member.size * (isByColumns ? places.count : std::min<Index>(places.count, 1));
  }
  return node;
}

Node RecordSchema::readRecords(const char* at, Index count, bool isByColumns) {
  const char* first = in_.take(saturatedProduct(count, record_.size)).data();
  readTextTables(record_, count);
  Node node = columnsOf(record_, {first, record_.size, count}, isByColumns);
  node.at = at;
  return node;
}

} // namespace meshbridge::jmesh
