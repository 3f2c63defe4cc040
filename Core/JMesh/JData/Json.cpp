#include "Core/JMesh/JData/Json.h"

#include "Core/JMesh/JData/TextParser.h"
#include "Core/JMesh/Limits.h"

#include <nlohmann/json.hpp>

namespace meshbridge::jmesh {
namespace {

using Json = nlohmann::json;
using Kind = Node::Kind;

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json slice(const Array& values, Index first, Index end) {
  Json list = Json::array();
  for (Index i = first; i < end; ++i)
    list.push_back(values.isInteger() ? Json(values.integer(i)) : Json(values.number(i)));
  return list;
}

Json nest(const NdArray& array, std::size_t level, Index first, Index end) {
  if (first == end || (array.rowEnds.empty() && level + 1 >= array.shape.size()))
    return slice(array.values, first, end);
  Json list = Json::array();
  for (const Index rowEnd : array.rowEnds)
    list.push_back(slice(array.values, std::exchange(first, rowEnd), rowEnd));
  for (const Index step = (end - first) / array.shape[level]; first < end; first += step)
    list.push_back(nest(array, level + 1, first, first + step));
  return list;
}

Json convert(Document& document, const Node& node, int depth) {
  if (depth >= limits::nesting)
    failForNesting(document, node.at);
  document.spend(node.at, 256 + sizeOf(node.key) + sizeOf(node.text));
  Json result = node.is(Kind::Object) ? Json::object() : Json::array();
  switch (node.kind) {
  case Kind::Null:
  case Kind::BrokenLink:
    return nullptr;
  case Kind::Boolean:
    return node.integer != 0;
  case Kind::Integer:
    return node.integer;
  case Kind::Real:
    return node.real;
  case Kind::String:
    return node.text;
  case Kind::List:
    for (const Node& item : node.items)
      result.push_back(convert(document, item.value(), depth + 1));
    break;
  case Kind::Object:
    for (const Node& item : node.items)
      result[std::string(item.key)] = convert(document, item.value(), depth + 1);
    break;
  case Kind::Numbers: {
    const NdArray array = node.bulk->decode(document);
    document.spend(node.at, 64 * array.values.size() * sizeOf(array.shape));
    if (array.form == NdArray::Form::Mixed)
      return convert(document, expandTextArray(document, node), depth + 1);
    return nest(array, 0, 0, array.values.size());
  }
  }
  return result;
}

} // namespace

std::string toJson(Document& document, const Node& node) {
  return dump(convert(document, node, 0));
}

std::string jsonString(std::string_view text) {
  return dump(text);
}

} // namespace meshbridge::jmesh
