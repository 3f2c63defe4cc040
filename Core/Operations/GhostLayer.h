#pragma once

#include "Core/Model/Mesh.h"

#include <unordered_set>

namespace meshbridge {

/// Finds the cells of other pieces that touch a piece, by the ids of their points.
class GhostLayer {
public:
  explicit GhostLayer(const Mesh& piece);

  /// Takes what touches the piece from any part of the same mesh.
  void addFrom(Mesh part);
  /// Appends the cells, and marks them and their own points in the arrays vtkGhostType.
  void addTo(Mesh& piece);

private:
  std::unordered_set<Index> points_;
  Buffer<Index> cells_; ///< rising
  std::vector<Mesh> found_;
};

} // namespace meshbridge
