#pragma once

#include "Core/Operations/Geometry/BoxTree.h"
#include "Core/Operations/Geometry/Facets.h"

namespace meshbridge::compare {

/// The cells of a mesh by their boxes, sorted only once they are first needed.
class CellIndex {
public:
  explicit CellIndex(const Mesh& mesh) : mesh_(mesh) {}

  const Mesh& mesh() const { return mesh_; }
  /// Must come before any Locator is used, and not from within a parallel loop.
  void prepare();
  const BoxTree& tree() const { return tree_.value(); }

private:
  const Mesh& mesh_;
  std::optional<BoxTree> tree_;
};

/// Finds the cell at a position. Each thread needs one of its own.
class Locator {
public:
  explicit Locator(const CellIndex& index)
      : index_(index), mesh_(index.mesh()), shape_(mesh_), faceter_(mesh_) {}

  struct Found {
    Index cell = -1;
    double distance = HUGE_VAL; ///< 0 inside
  };
  using Filter = std::function<bool(Index cell)>;
  /// The nearest cell within `reach` that the filter accepts.
  Found nearest(Vec3 p, double reach, const Filter& accepts);
  /// The weights of a cell's first nodes at p, or at the cell's nearest point.
  const std::vector<double>& weightsAt(Index cell, Vec3 p);
  /// A point within a cell, well away from its sides if it is convex.
  Vec3 middleOf(Index cell);

private:
  double distanceTo(Index cell, Vec3 p);
  double distanceToPolyhedron(Index cell, Vec3 p);
  /// After the cell has been loaded.
  std::optional<Simplex> asSimplex();
  Vec3 nearestPlace(Vec3 p);

  const CellIndex& index_;
  const Mesh& mesh_;
  CellShape shape_;
  Faceter faceter_;
  Buffer<Facet> facets_;
  std::vector<double> weights_;
};

} // namespace meshbridge::compare
