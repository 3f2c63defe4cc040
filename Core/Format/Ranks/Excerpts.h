#pragma once

#include "Core/Format/Choice.h"

namespace meshbridge {

/// An open mesh of which any cells and points can be read without the rest. Cells number their
/// points as the whole mesh does.
class Excerpts {
public:
  virtual ~Excerpts() = default;

  virtual Index pointCount() const = 0;
  virtual Index cellCount() const = 0;
  /// The cells of the requested piece.
  virtual Choice deal(const Request& request) = 0;
  virtual Cells readCells(const Choice& cells) = 0;
  /// With groups and steady fields. The Source's readStep() then gives those of the same items.
  /// May throw NeedsWholeMesh, after which the Source offers no more excerpts.
  virtual Mesh read(const Choice& cells, const Choice& points) = 0;
};

/// A piece and its ghosts, with the places of their cells and points in the whole mesh.
struct Excerpt {
  Mesh mesh;
  Choice cells;
  Choice points;
};

/// Reads the cells of a piece, its layers of ghosts, and the points that these use. The first piece
/// with cells also has the points that no cell uses.
Excerpt readExcerpt(Excerpts& file, const Request& request);

} // namespace meshbridge
