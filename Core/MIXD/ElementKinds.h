#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Model/CellTable.h"

#include <string_view>

namespace meshbridge::mixd {

/// The one kind of element that a MIXD mesh is made of. Node orders are VTK's.
struct ElementKind {
  const char* name;      ///< the value of the option ElementType
  const char* shortName; ///< as in minf's "# mesh type:" comment
  int dimension;
  int nodes;
  CellType cell;
  CellType face;
  /// The nodes of each face, in the order of mrng's columns, corners first and facing outward.
  std::vector<std::vector<int>> faces;

  int faceCount() const { return static_cast<int>(faces.size()); }
  int faceNodes() const { return static_cast<int>(faces.front().size()); }
  int faceCorners() const { return dimension == 4 ? 4 : cornerCount(face, faceNodes()); }
};

/// Those with more nodes come first. The 4D simplex has no cell of its own.
const std::vector<ElementKind>& elementKinds();
/// By either name, in any case. Null if there is none.
const ElementKind* findKind(std::string_view name);

/// The corners of a face in rising order, padded with -1: equal for both elements that share it.
using FaceKey = std::array<Index, 4>;

template <class NodeOf>
FaceKey faceKey(int corners, const NodeOf& nodeOf) {
  FaceKey key{-1, -1, -1, -1};
  for (int i = 0; i < corners; ++i)
    key[i] = nodeOf(i);
  std::sort(key.begin(), key.end());
  return key;
}

} // namespace meshbridge::mixd
