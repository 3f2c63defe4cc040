#include "Core/JMesh/Read/RecordStructure.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"

#include <fmt/core.h>
#include <set>

namespace meshbridge::jmesh {
namespace {

using Columns = std::vector<const Node*>;

/// The columns of numbers that may be coordinates or indices, by their names.
Columns candidateColumns(const Keyword& keyword, const Node& records) {
  Columns columns;
  for (const Node& column : records.items)
    if ((column.bulk || column.isRecords()) && !isStandardProperty(column.key, keyword) &&
        lowerCase(column.key) != "id")
      columns.push_back(&column);
  return columns;
}

Columns columnsOfAxes(const Columns& candidates, const Keyword& keyword) {
  Columns axes;
  for (const char* axis : {"x", "y", "z", "w"}) {
    const auto found = std::find_if(candidates.begin(), candidates.end(), [&](const Node* column) {
      return lowerCase(column->key) == axis;
    });
    if (found == candidates.end() || sizeOf(axes) == (keyword.columns > 0 ? keyword.columns : 3))
      break;
    axes.push_back(*found);
  }
  return sizeOf(axes) >= (keyword.columns > 0 ? keyword.columns : 2) ? axes : Columns();
}

Columns chooseColumns(Document& document, const Keyword& keyword, const Node& records) {
  if (const Node* data = records.find("Data"))
    return {data};
  Columns columns = candidateColumns(keyword, records);
  if (Columns axes = columnsOfAxes(columns, keyword); !axes.empty())
    return axes;
  const auto isVector = [&](const Node* column) {
    return outlineOf(document, *column).shape.size() > 1;
  };
  if (const auto first = std::find_if(columns.begin(), columns.end(), isVector);
      first != columns.end() && first - columns.begin() < std::max(keyword.columns, 2))
    return {*first};
  if (keyword.columns > 0 && sizeOf(columns) > keyword.columns) {
    columns.resize(keyword.columns);
    document.warn(fmt::format(
        "the records of {} have more than {} fields; assumed that those from {} to {} are its own",
        keyword.name, keyword.columns, excerpt(columns.front()->key),
        excerpt(columns.back()->key)));
  }
  return columns;
}

} // namespace

const Node& structureOfRecords(Document& document, const Keyword& keyword, const Node& records) {
  document.spend(records.at, 256 * sizeOf(records.items));
  const Columns own = chooseColumns(document, keyword, records);
  Node data{.kind = Node::Kind::Object,
            .records = records.records,
            .at = records.at,
            .key = "Data",
            .integer = records.integer};
  for (const Node* column : own)
    data.items.push_back(Node::linkTo(*column, column->key));
  Node properties{.kind = Node::Kind::Object, .at = records.at, .key = "Properties"};
  const std::set<const Node*> taken(own.begin(), own.end());
  for (const Node& column : records.items)
    if (!taken.contains(&column))
      properties.items.push_back(Node::linkTo(column, column.key));
  Node structure{.kind = Node::Kind::Object, .at = records.at};
  structure.items.push_back(std::move(data));
  structure.items.push_back(std::move(properties));
  return document.keep(std::move(structure));
}

} // namespace meshbridge::jmesh
