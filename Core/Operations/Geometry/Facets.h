// Cells and their sides as flat simplices.
#pragma once

#include "Core/Operations/Geometry/CellShape.h"
#include "Core/Operations/Geometry/Simplex.h"

namespace meshbridge {

/// A flat piece of a cell or of its side.
struct Facet {
  Simplex simplex;
  /// How far the true shape may be from it: by its curves, or because a quad is not flat.
  double slack = 0;
  /// A point of the true shape, at about its centre.
  Vec3 middle;
  Index cell = -1;
};

/// Cuts cells of up to two dimensions, and sides of any cell, into facets.
class Faceter {
public:
  explicit Faceter(const Mesh& mesh) : mesh_(mesh), shape_(mesh) {}

  /// `side` may be Side::whole.
  void append(Index cell, int side, Buffer<Facet>& facets);

private:
  void appendFlat(Index cell, bool isLoop, Buffer<Facet>& facets);
  void appendCurved(Index cell, const std::vector<Vec3>& places, Buffer<Facet>& facets);
  void appendAt(Index cell, const Simplex& places, Buffer<Facet>& facets);

  const Mesh& mesh_;
  CellShape shape_;
  std::vector<Index> corners_;
  std::vector<Vec3> loop_;
};

} // namespace meshbridge
