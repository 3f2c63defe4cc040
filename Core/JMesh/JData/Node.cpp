#include "Core/JMesh/JData/Node.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <limits>

namespace meshbridge::jmesh {

Index product(std::span<const Index> shape) {
  Index count = 1;
  for (const Index size : shape)
    count = saturatedProduct(count, size);
  return count;
}

Node Node::ofInteger(const char* at, Index value, Kind kind) {
  return {.kind = kind, .at = at, .integer = value, .real = static_cast<double>(value)};
}

Node Node::ofReal(const char* at, double value) {
  return {.kind = Kind::Real, .at = at, .real = value};
}

Node Node::linkTo(const Node& target, std::string_view key) {
  return {.at = target.at, .key = key, .target = &target.value()};
}

const Node* Node::find(std::string_view name) const {
  if (!is(Kind::Object))
    return nullptr;
  for (const Node& member : items)
    if (member.key.starts_with(name) && (member.key.size() == name.size() ||
                                         trim(member.key.substr(name.size())).starts_with("::")))
      return &member.value();
  return nullptr;
}

bool Node::isListInfo() const {
  return items.size() == 1 && find("_DataInfo_") != nullptr;
}

Key splitKey(std::string_view key) {
  constexpr std::size_t none = std::string_view::npos;
  const std::size_t open = key.find('(');
  std::size_t colons = key.find("::");
  // Colons inside the brackets belong to the name.
  while (open < colons && colons != none && !trim(key.substr(0, colons)).ends_with(')'))
    colons = key.find("::", colons + 1);
  Key parts{trim(key.substr(0, colons)), {}, colons == none ? "" : key.substr(colons + 2)};
  if (const std::size_t bracket = parts.keyword.find('(');
      bracket != none && parts.keyword.ends_with(')')) {
    parts.name = parts.keyword.substr(bracket + 1, parts.keyword.size() - bracket - 2);
    parts.keyword = trim(parts.keyword.substr(0, bracket));
  }
  return parts;
}

std::string_view canonicalKey(std::string_view key) {
  if (key == ".datainfo")
    return "_DataInfo_";
  return key.starts_with("x0x5F_") ? key.substr(5) : key;
}

std::optional<double> specialNumber(std::string_view text) {
  using Limits = std::numeric_limits<double>;
  if (text == "_NaN_")
    return Limits::quiet_NaN();
  if (text == "_Inf_" || text == "+_Inf_")
    return Limits::infinity();
  if (text == "-_Inf_")
    return -Limits::infinity();
  return std::nullopt;
}

} // namespace meshbridge::jmesh
