#include "Core/JMesh/Read/Ragged.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Collector.h"
#include "Core/JMesh/JData/TextParser.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;
using Form = NdArray::Form;

/// The values that single rows give for each name.
using RowValues = std::map<std::string_view, std::vector<std::pair<Index, Array>>>;

bool isIndex(const Node& node) {
  return node.isNumber() || node.is(Kind::Null) ||
         (node.is(Kind::String) && specialNumber(node.text));
}

void addTail(Document& document, const Node& tail, Index row, RowValues& values) {
  if (!tail.is(Kind::Object) || isAnnotated(tail))
    values[tail.is(Kind::String) ? "Tag" : "Value"].emplace_back(row,
                                                                 decodeAny(document, tail).values);
  else
    for (const Node& member : tail.items) {
      document.visit(member);
      values[member.key].emplace_back(row, decodeAny(document, member.value()).values);
    }
}

void addRow(Document& document, const Node& node, Index row, Collector& indices, RowValues& tails) {
  if (!node.is(Kind::List)) {
    const NdArray array = decodeAny(document, node);
    if (node.bulk && array.form == Form::Mixed)
      return addRow(document, expandTextArray(document, node), row, indices, tails);
    if (array.values.isText() || array.shape.size() != 1 || array.form != Form::Regular)
      document.fail(node, "a polygon must be a list of vertex indices");
    document.spend(node.at, 16 * array.values.size());
    return indices.addArray(array);
  }
  indices.open();
  bool isInTail = false;
  for (const Node& element : node.items) {
    document.visit(element);
    const Node& value = element.value();
    isInTail = isInTail || !isIndex(value);
    if (isInTail)
      addTail(document, value, row, tails);
    else
      indices.addReal(value.isNumber() ? value.real : specialNumber(value.text).value_or(NAN));
  }
  indices.close();
}

NdArray decodeList(Document& document, const Node& list, RowValues& tails) {
  Collector indices;
  indices.open();
  if (!list.items.empty() && isIndex(list.items[0].value())) {
    addRow(document, list, 0, indices, tails);
  } else {
    Index row = 0;
    for (const Node& element : list.items) {
      document.visit(element);
      if (!element.value().isListInfo())
        addRow(document, element.value(), row++, indices, tails);
    }
  }
  indices.close();
  return indices.finish();
}

/// Rows that lack a value get NaN, or empty text.
void addProperties(Document& document, const Item& item, RowValues& tails, Index rows,
                   std::vector<Property>& properties) {
  for (auto& [name, given] : tails) {
    const Index components = given.front().second.size();
    const bool isText = given.front().second.isText();
    const auto isAlike = [&](const auto& entry) {
      return entry.second.size() == components && entry.second.isText() == isText;
    };
    if (components == 0 || components > limits::components ||
        !std::all_of(given.begin(), given.end(), isAlike)) {
      document.omit(fmt::format("the rows of {} disagree on the form of {}, which was left out",
                                item.title(), excerpt(name)));
      continue;
    }
    document.spend(item.data->at, saturatedProduct(rows, components * (isText ? 32 : 8)));
    Array all(given.front().second.type(), 0);
    Buffer<Index> places(rows, -1);
    for (const auto& [row, values] : given) {
      places[row] = all.size() / components;
      all.append(values);
    }
    if (all.isInteger() && std::find(places.begin(), places.end(), -1) != places.end())
      all = all.converted(ScalarType::Float64);
    properties.push_back({.name = std::string(name),
                          .values = all.gather(places, static_cast<int>(components)),
                          .components = static_cast<int>(components),
                          .isText = isText,
                          .isInteger = all.isInteger()});
  }
}

} // namespace

NdArray decodePolygons(Document& document, const Item& item, std::vector<Property>* properties) {
  const Node& data = *item.data;
  RowValues tails;
  NdArray rows =
      data.is(Kind::List) ? decodeList(document, data, tails) : decodeAny(document, data);
  if (data.bulk && rows.form == Form::Mixed)
    rows = decodeList(document, expandTextArray(document, data), tails);
  if (rows.values.isText() || rows.form == Form::Mixed || rows.shape.size() > 2)
    document.fail(data, item.title() + " must be a list of rows of vertex indices");
  const Index count = rows.values.size();
  document.spend(data.at, saturatedProduct(count, 16));
  if (rows.form == Form::Regular && count > 0)
    for (Index width = rows.shape.size() == 2 ? rows.shape[1] : count, end = width; end <= count;
         end += width)
      rows.rowEnds.push_back(end);
  if (count == 0 && !tails.empty())
    document.fail(data, "the rows of " + item.title() + " must start with vertex indices");
  rows.form = Form::Ragged;
  rows.shape = {rows.rowEnds.size()};
  if (properties != nullptr)
    addProperties(document, item, tails, rows.rowEnds.size(), *properties);
  return rows;
}

NdArray decodePolyLines(Document& document, const Node& data, const std::string& title) {
  const NdArray given = decodeAny(document, data);
  if (given.values.isText() || given.form == Form::Mixed || given.shape.size() > 2)
    document.fail(data, title + " must be a vector of vertex indices");
  const Index count = given.values.size();
  document.spend(data.at, saturatedProduct(count, 24));
  // The rows of a table are lines of their own.
  const Index width = given.shape.size() == 2 && given.shape[1] > 1 ? given.shape[1] : count;
  Buffer<double> indices;
  Buffer<Index> ends;
  const Index* rowEnd = given.rowEnds.begin();
  for (Index i = 0; i < count; ++i) {
    const double index = given.values.number(i);
    if (index != 0)
      indices.push_back(index);
    bool endsLine = index == 0 || (i + 1) % width == 0;
    for (; rowEnd != given.rowEnds.end() && *rowEnd <= i + 1; ++rowEnd)
      endsLine = endsLine || *rowEnd == i + 1;
    if (endsLine && indices.size() > (ends.empty() ? 0 : ends.back()))
      ends.push_back(indices.size());
  }
  return {{ends.size()}, std::move(indices), Form::Ragged, std::move(ends)};
}

} // namespace meshbridge::jmesh
