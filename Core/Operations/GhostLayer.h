#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Finds the cells of other pieces that touch a piece, by the ids of their points.
class GhostLayer {
public:
  /// The piece must stay as it is until addTo().
  explicit GhostLayer(const Mesh& piece);

  /// Takes what touches the piece from any part of the same mesh.
  void addFrom(Mesh part);
  /// Appends the cells, and marks them and their own points in the arrays vtkGhostType.
  void addTo(Mesh& piece);

private:
  /// The ids of the piece, rising.
  Buffer<Index> points_;
  std::span<const Index> cells_;
  Buffer<Index> sortedCells_; ///< holds them if the piece has another order
  std::vector<Mesh> found_;
};

} // namespace meshbridge
