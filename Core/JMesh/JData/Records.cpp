#include "Core/JMesh/JData/Records.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/BinaryArray.h"
#include "Core/JMesh/Limits.h"

#include <unordered_map>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

Node rowOf(const char* at, const NdArray& column, Index row) {
  const Array& values = column.values;
  if (column.shape.size() == 1)
    return values.isInteger() ? Node::ofInteger(at, values.integer(row))
                              : Node::ofReal(at, values.number(row));
  const auto width = static_cast<int>(column.shape[1]);
  NdArray numbers{{width}, values.gather(std::array{row}, width)};
  return {.kind = Kind::Numbers,
          .at = at,
          .bulk = std::make_unique<MarkedArray>(at, std::move(numbers))};
}

/// The value of each record in a column.
std::vector<Node> valuesIn(Document& document, const Node& column, Index count) {
  if (column.isRecords())
    return listOfRecords(document, column).items;
  const NdArray numbers = column.bulk ? column.bulk->decode(document) : NdArray();
  std::vector<Node> values;
  for (Index row = 0; row < count; ++row) {
    if (column.bulk)
      values.push_back(rowOf(column.at, numbers, row));
    else
      values.push_back(column.is(Kind::List) ? Node::linkTo(column.items[row])
                                             : Node{.at = column.at});
  }
  return values;
}

/// Returns false at a column that is not of numbers.
bool decodeColumns(Document& document, const Node& records, int depth,
                   std::vector<Array>& columns) {
  if (depth >= limits::nesting)
    failForNesting(document, records.at);
  for (const Node& member : records.items) {
    document.visit(member);
    const Node& column = member.value();
    if (column.isRecords() && column.integer == records.integer) {
      if (!decodeColumns(document, column, depth + 1, columns))
        return false;
    } else if (column.bulk || column.is(Kind::List)) {
      const Array& values = columns.emplace_back(decodeAny(document, column).values);
      if (values.isText() || values.size() % records.integer != 0)
        return false;
    } else if (!column.is(Kind::Null)) {
      return false;
    }
  }
  return true;
}

} // namespace

Node listOfRecords(Document& document, const Node& records) {
  document.spend(records.at, saturatedProduct(records.integer, 256 * (1 + sizeOf(records.items))));
  // The elements of an array within a record have no keys.
  const bool hasKeys = records.items.empty() || !records.items.front().key.empty();
  Node list{.kind = Kind::List, .at = records.at};
  for (Index row = 0; row < records.integer; ++row)
    list.items.push_back({.kind = hasKeys ? Kind::Object : Kind::List, .at = records.at});
  for (const Node& column : records.items) {
    std::vector<Node> values = valuesIn(document, column, records.integer);
    for (Index row = 0; row < records.integer; ++row)
      list.items[row].items.emplace_back(std::move(values[row])).key = column.key;
  }
  return list;
}

std::optional<NdArray> tableOfRecords(Document& document, const Node& records) {
  const Index count = records.integer;
  if (count == 0)
    return NdArray{{0}, Array()};
  std::vector<Array> columns;
  if (!decodeColumns(document, records, 0, columns) || columns.empty())
    return std::nullopt;
  const ScalarType type = commonType(columns);
  Index width = 0;
  for (const Array& column : columns)
    width += column.size() / count;
  document.spend(records.at, 8 * count * width);
  NdArray table{{count, width}, Array(type, count * width)};
  char* start = table.values.bytes().data();
  for (const Array& column : columns) {
    const Array values = column.converted(type);
    const Index size = values.bytes().size() / count;
    for (Index row = 0; row < count; ++row)
      std::copy_n(values.bytes().data() + row * size, size, start + row * width * byteSize(type));
    start += size;
  }
  return table;
}

bool isListOfRecords(const Node& list) {
  const auto isRecord = [](const Node& item) { return item.value().is(Kind::Object); };
  if (!list.is(Kind::List) || list.items.size() < 2 ||
      !std::all_of(list.items.begin(), list.items.end(), isRecord))
    return false;
  const Node& last = list.items.back().value();
  const Node& before = list.items[list.items.size() - 2].value();
  return !last.items.empty() && !isArrayObject(last) &&
         before.find(last.items.front().key) != nullptr;
}

Node columnsOfList(Document& document, const Node& list) {
  const std::span<const Node> rows =
      std::span(list.items).subspan(list.items[0].value().isListInfo() ? 1 : 0);
  Node object{.kind = Kind::Object, .at = list.at};
  std::unordered_map<std::string_view, std::size_t> columnOf;
  for (std::size_t row = 0; row < rows.size(); ++row)
    for (const Node& member : rows[row].value().items) {
      document.visit(member);
      const auto [entry, isNew] = columnOf.try_emplace(member.key, object.items.size());
      if (isNew) {
        document.spend(member.at, 256 * sizeOf(rows));
        object.items.push_back({.kind = Kind::List, .at = member.at, .key = member.key});
        for (const Node& record : rows)
          object.items.back().items.push_back({.at = record.at});
      }
      object.items[entry->second].items[row] = Node::linkTo(member);
    }
  return object;
}

} // namespace meshbridge::jmesh
