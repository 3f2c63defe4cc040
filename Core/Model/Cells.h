#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/CellTable.h"
#include "Core/Model/IndexArray.h"

#include <vector>

#include <set>

namespace meshbridge {

/// The faces of a polyhedron, as loops of points with outward normals.
using Faces = std::vector<std::vector<Index>>;

/// Cell i uses the points connectivity[offsets[i]] up to connectivity[offsets[i + 1] - 1].
struct MESHBRIDGE_EXPORT Cells {
  Buffer<CellType> types;
  IndexArray offsets = Buffer<std::int32_t>{0};
  IndexArray connectivity;

  /// For a polyhedron, where its faces start in `faceStream`. Ends after the last polyhedron.
  Buffer<Index> faceStarts;
  /// For each polyhedron: the number of faces, then for each face its size and its points.
  Buffer<Index> faceStream;

  Index size() const { return types.size(); }
  int nodeCount(Index cell) const { return static_cast<int>(offsets[cell + 1] - offsets[cell]); }
  Index node(Index cell, int i) const { return connectivity[offsets[cell] + i]; }
  /// Replaces the content of `nodes` with the cell's points.
  void getNodes(Index cell, std::vector<Index>& nodes) const;
  /// The outward faces of any solid cell, by their corners.
  Faces faces(Index cell) const;
  /// The highest dimension of any cell, or -1 if there is none.
  int dimension() const;
  bool has(CellType type) const;
  /// The distinct pairs of type and number of nodes.
  std::set<std::pair<CellType, int>> kinds() const;

  void add(CellType type, std::span<const Index> nodes);
  void add(CellType type, std::initializer_list<Index> nodes) {
    add(type, std::span(nodes.begin(), nodes.size()));
  }
  void addPolyhedron(const Faces& faces);
  /// Appends a cell of `other`, with `pointOffset` added to its points.
  void addFrom(const Cells& other, Index cell, Index pointOffset = 0);
  /// The same for all its cells.
  void append(const Cells& other, Index pointOffset = 0);
  /// The cells `ids`, in that order.
  Cells gather(std::span<const Index> ids) const;

  /// Sizes the arrays for bulk filling, in the narrowest width that holds `pointCount` points.
  void allocate(Index cellCount, Index connectivitySize, Index pointCount);
  /// After allocate(): sets types and offsets of `count` like cells from cell `first` on, whose
  /// nodes start at connectivity[start].
  void setRun(Index first, Index count, CellType type, int nodes, Index start);

  /// Reverses the orientation of one cell.
  void flip(Index cell);

  bool operator==(const Cells&) const = default;
};

} // namespace meshbridge
