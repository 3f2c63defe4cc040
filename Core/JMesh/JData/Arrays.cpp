#include "Core/JMesh/JData/Arrays.h"

#include "Core/JMesh/JData/Annotated.h"
#include "Core/JMesh/JData/Collector.h"
#include "Core/JMesh/JData/Enumeration.h"
#include "Core/JMesh/JData/Json.h"
#include "Core/JMesh/JData/Records.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <limits>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

/// Calls `visitor` for the elements of a list, without its leading _DataInfo_.
template <class Visitor>
void forEachElement(Document& document, const Node& list, int depth, const Visitor& visitor) {
  if (depth >= limits::nesting)
    failForNesting(document, list.at);
  for (const Node& item : list.items) {
    document.visit(item);
    if (&item != list.items.data() || !item.value().isListInfo())
      visitor(item.value());
  }
}

bool hasText(Document& document, const Node& node, int depth) {
  if (node.is(Kind::String))
    return !specialNumber(node.text);
  bool found = node.is(Kind::Object) && !isAnnotated(node);
  if (node.is(Kind::List))
    forEachElement(document, node, depth,
                   [&](const Node& item) { found = found || hasText(document, item, depth + 1); });
  return found;
}

void collectNumbers(Document& document, const Node& node, Collector& collector) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  switch (node.kind) {
  case Kind::Boolean:
  case Kind::Integer:
    return collector.addInteger(node.integer);
  case Kind::Real:
    return collector.addReal(node.real);
  case Kind::Null:
  case Kind::String:
    return collector.addReal(specialNumber(node.text).value_or(nan));
  case Kind::List:
    collector.open();
    forEachElement(document, node, collector.depth(),
                   [&](const Node& item) { collectNumbers(document, item, collector); });
    return collector.close();
  default:
    const NdArray inner = decodeAny(document, node);
    document.spend(node.at, 16 * inner.values.size() * sizeOf(inner.shape));
    return collector.addArray(inner);
  }
}

void collectText(Document& document, const Node& node, Collector& collector,
                 std::vector<std::string>& texts) {
  if (node.is(Kind::List)) {
    collector.open();
    forEachElement(document, node, collector.depth(),
                   [&](const Node& item) { collectText(document, item, collector, texts); });
    return collector.close();
  }
  document.spend(node.at, sizeOf(node.text));
  texts.push_back(node.is(Kind::String) || node.is(Kind::Null) ? std::string(node.text)
                                                               : toJson(document, node));
  collector.addOther();
}

} // namespace

bool isAnnotated(const Node& node) {
  return node.find("_ArrayType_") != nullptr || node.find("_ArraySize_") != nullptr;
}

bool isArrayObject(const Node& node) {
  return isAnnotated(node) || Enumeration::isOne(node) || node.isRecords();
}

Outline outlineOf(Document& document, const Node& node) {
  if (Enumeration::isOne(node))
    return Enumeration(document, node).outline();
  if (node.bulk)
    return node.bulk->outline(document);
  return isAnnotated(node) ? outlineOfAnnotated(document, node)
                           : decodeAny(document, node).outline();
}

NdArray decodeAny(Document& document, const Node& node, bool wantsText) {
  if (node.is(Kind::BrokenLink))
    document.fail(node, "data are missing: " + std::string(node.text));
  if (node.is(Kind::Null))
    return {{0}, Array(wantsText ? ScalarType::Text : ScalarType::Float64, 0)};
  if (node.bulk)
    return node.bulk->decode(document);
  if (isAnnotated(node))
    return decodeAnnotated(document, node);
  if (Enumeration::isOne(node))
    return Enumeration(document, node).decode();
  if (node.isRecords()) {
    std::optional<NdArray> table = tableOfRecords(document, node);
    return table ? std::move(*table) : decodeAny(document, listOfRecords(document, node), true);
  }
  Collector collector;
  if (!wantsText && !hasText(document, node, 0)) {
    collectNumbers(document, node, collector);
    return collector.finish();
  }
  std::vector<std::string> texts;
  collectText(document, node, collector, texts);
  NdArray result = collector.finish();
  result.values = std::move(texts);
  return result;
}

NdArray decodeNumbers(Document& document, const Node& node, std::string_view what) {
  NdArray array = decodeAny(document, node);
  if (array.values.isText())
    document.fail(node, fmt::format("{} must hold numbers only", what));
  if (array.form == NdArray::Form::Ragged) {
    Index row = 1;
    while (array.rowEnds[row] - array.rowEnds[row - 1] == array.rowEnds[0])
      ++row;
    document.fail(node, fmt::format("row {} of {} has {} values, but row 1 has {}", row + 1, what,
                                    array.rowEnds[row] - array.rowEnds[row - 1], array.rowEnds[0]));
  }
  if (array.form == NdArray::Form::Mixed)
    document.fail(node, fmt::format("the arrays in {} are nested unevenly", what));
  return array;
}

ScalarType commonType(const std::vector<Array>& parts) {
  const auto all = [&](auto test) { return std::all_of(parts.begin(), parts.end(), test); };
  if (all([&](const Array& part) { return part.type() == parts.front().type(); }))
    return parts.front().type();
  return all([](const Array& part) { return part.isInteger(); }) ? ScalarType::Int64
                                                                 : ScalarType::Float64;
}

std::string shapeText(const Shape& shape) {
  std::string text;
  for (const Index size : shape)
    text += fmt::format("{}{}", text.empty() ? "" : " x ", size);
  return text.empty() ? "1" : text;
}

} // namespace meshbridge::jmesh
