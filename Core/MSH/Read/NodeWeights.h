#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// How the values of an $ElementNodeData record give the values at a cell's nodes.
struct NodeWeights {
  /// For each node, the values that it takes and the weight of each. Empty if there is no way.
  std::vector<std::vector<std::pair<int, double>>> terms;
  /// The record has more values than the cell has nodes.
  bool losesDetail = false;

  /// The value at a node, of values that lie `stride` apart.
  double at(std::size_t node, const double* values, Index stride) const {
    double sum = 0;
    for (const auto& [value, weight] : terms[node])
      sum += weight * values[value * stride];
    return sum;
  }
};

/// Without a basis, the values are those at the nodes of the element type with so many.
NodeWeights weighNodes(CellType cell, int nodes, int values, const Basis* basis);

} // namespace meshbridge::msh
