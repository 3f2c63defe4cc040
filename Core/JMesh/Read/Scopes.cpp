#include "Core/JMesh/Read/Scopes.h"

namespace meshbridge::jmesh {

Index Scopes::open(Index parent) {
  scopes_.emplace_back().parent = parent;
  return sizeOf(scopes_) - 1;
}

void Scopes::addVertices(Index scope, std::string_view name, Index item) {
  scopes_[scope].vertices[name].push_back(item);
}

void Scopes::chain(std::span<const Index> elements) {
  const auto hasVertices = [&](Index scope) { return !scopes_[scope].vertices.empty(); };
  const auto first = std::find_if(elements.begin(), elements.end(), hasVertices);
  Index latest = first == elements.end() ? -1 : *first;
  for (const Index scope : elements) {
    scopes_[scope].neighbour = latest;
    if (hasVertices(scope))
      latest = scope;
  }
}

Index Scopes::findIn(Index scope, std::string_view name, Index item) const {
  const auto& vertices = scopes_[scope].vertices;
  auto found = vertices.find(name);
  if (found == vertices.end())
    found = vertices.size() == 1 ? vertices.begin() : vertices.find("");
  if (found == vertices.end())
    return -1;
  // Of repeated keys, the last one before the item counts.
  const std::vector<Index>& items = found->second;
  const auto after = std::lower_bound(items.begin(), items.end(), item);
  return after == items.begin() ? items.front() : *(after - 1);
}

Index Scopes::find(Index scope, std::string_view name, Index item) const {
  for (; scope >= 0; scope = scopes_[scope].parent)
    for (const Index candidate : {scope, scopes_[scope].neighbour})
      if (const Index found = candidate < 0 ? -1 : findIn(candidate, name, item); found >= 0)
        return found;
  return -1;
}

} // namespace meshbridge::jmesh
