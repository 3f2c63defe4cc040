// The shape functions of cells, derived from the places of their nodes.
#pragma once

#include "Core/Model/CellTable.h"

namespace meshbridge {

class Interpolation {
public:
  /// Null for vertices, polylines, polygons and polyhedra.
  static const Interpolation* of(CellType type, int nodes);
  Interpolation(CellType type, int nodes);

  CellType shape() const { return shape_; }
  int dimension() const { return dimensionOf(shape_); }
  int order() const { return order_; }
  /// The cell's first nodes that it uses, in the unit cell. A pyramid uses at most 13.
  const std::vector<Vec3>& nodes() const { return nodes_; }
  /// The weight of each of those at a place in the unit cell.
  void getWeights(Vec3 place, std::vector<double>& weights) const;

  /// A place at which the derivatives of the weights are known.
  struct Probe {
    std::vector<Vec3> slopes;
    double share; ///< of the unit cell's size, in a Gauss rule
  };
  /// Integrates the size of any cell of this kind.
  const std::vector<Probe>& quadrature() const { return quadrature_; }
  /// Covers the cell with its corners and sides, more finely than the nodes.
  const std::vector<Probe>& lattice() const { return lattice_; }

private:
  void chooseTerms(CellType type);
  void getTerms(Vec3 place, std::vector<double>& values) const;
  void invertAtNodes();
  Probe probeAt(Vec3 place, double share) const;
  void placeProbes();

  CellType shape_;
  int order_;
  std::vector<Vec3> nodes_;
  std::vector<std::array<int, 3>> terms_; ///< their degrees in x, y and z
  bool hasBubble_ = false;
  std::vector<double> coefficients_; ///< for each term, its part in the weight of each node
  std::vector<Probe> quadrature_;
  std::vector<Probe> lattice_;
};

} // namespace meshbridge
