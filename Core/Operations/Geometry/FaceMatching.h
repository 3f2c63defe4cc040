// The quick way to tell which cells share a face, for meshes whose points are merged.
#pragma once

#include "Core/Model/Cells.h"

#include <array>
#include <functional>

namespace meshbridge {

/// The corners of the faces of each type of cell. Cells of a type without any are passed over.
using FacesOfTypes = std::array<std::vector<std::vector<int>>, 256>;

struct CellFace {
  Index packed;

  Index cell() const { return packed >> 3; }
  int face() const { return static_cast<int>(packed & 7); }
  auto operator<=>(const CellFace&) const = default;
};

struct FaceMatches {
  /// The faces that only one cell has.
  Buffer<CellFace> single;
  /// Those that two have, the earlier cell first. Of more, each is paired with the one before.
  Buffer<std::array<CellFace, 2>> pairs;
};

/// Calls visit() with a share of the faces at a time, on several threads.
void matchFaces(const Cells& cells, Index pointCount, const FacesOfTypes& faces,
                const std::function<void(const FaceMatches&)>& visit);

/// The faces that only one cell has, in their order. Several times quicker than matching all.
Buffer<CellFace> singleFaces(const Cells& cells, Index pointCount, const FacesOfTypes& faces);

} // namespace meshbridge
