#pragma once

#include "Core/Base/Buffer.h"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace meshbridge::jmesh {

/// Finds the array of vertices that an array of indices counts in. Scopes and items are numbers.
class Scopes {
public:
  /// A new scope within `parent`, which may be -1.
  Index open(Index parent);
  void addVertices(Index scope, std::string_view name, Index item);
  /// Has each of the elements of a list fall back on the nearest one before it with vertices, or
  /// else on the first one with vertices.
  void chain(std::span<const Index> elements);

  /// A sibling with the same name, else the unnamed or only one, else the same further out. -1 if
  /// there is none.
  Index find(Index scope, std::string_view name, Index item) const;

private:
  struct Scope {
    Index parent = -1;
    Index neighbour = -1;
    /// Repeats of a name are in rising order.
    std::unordered_map<std::string_view, std::vector<Index>> vertices;
  };
  Index findIn(Index scope, std::string_view name, Index item) const;

  std::vector<Scope> scopes_;
};

} // namespace meshbridge::jmesh
