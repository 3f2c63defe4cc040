#include "Core/MSH/Read/NodeWeights.h"

namespace meshbridge::msh {
namespace {

using enum CellType;

/// The weights of the corners at a place in the unit cell.
std::vector<double> cornerWeights(CellType shape, Vec3 p) {
  std::vector<double> weights;
  for (const Vec3& corner : referenceNodes(shape, infoOf(shape).nodes)) {
    const auto along = [&](int axis, double at) { return corner[axis] > 0 ? at : 1 - at; };
    if (shape == Tetra || shape == Triangle)
      weights.push_back(corner == Vec3() ? 1 - p.x - p.y - p.z : dot(corner, p));
    else if (shape == Wedge)
      weights.push_back(along(2, p.z) * (corner.x + corner.y == 0
                                             ? 1 - p.x - p.y
                                             : corner.x * p.x + corner.y * p.y));
    else if (shape == Pyramid && (corner.z > 0 || p.z == 1))
      weights.push_back(corner.z * p.z);
    else if (shape == Pyramid)
      weights.push_back((1 - p.z) * along(0, (p.x - p.z / 2) / (1 - p.z)) *
                        along(1, (p.y - p.z / 2) / (1 - p.z)));
    else
      weights.push_back(along(0, p.x) * along(1, p.y) * along(2, p.z));
  }
  return weights;
}

/// Gmsh's reference elements run from -1 to 1 in the directions in which they are no simplex.
std::vector<double> basisWeights(const Basis& basis, CellType shape, Vec3 p) {
  std::array u{p.x, p.y, p.z};
  for (int axis = shape == Wedge ? 2 : 0; axis < dimensionOf(shape); ++axis)
    if (shape != Triangle && shape != Tetra)
      u[axis] = 2 * u[axis] - 1;
  std::vector<double> weights(basis.coefficients.size());
  for (std::size_t term = 0; term < basis.powers.size(); ++term) {
    double monomial = 1;
    for (std::size_t axis = 0; axis < std::min(basis.powers[term].size(), u.size()); ++axis)
      monomial *= std::pow(u[axis], basis.powers[term][axis]);
    for (std::size_t i = 0; i < weights.size(); ++i)
      weights[i] += basis.coefficients[i][term] * monomial;
  }
  return weights;
}

} // namespace

NodeWeights weighNodes(CellType cell, int nodes, int values, const Basis* basis) {
  const CellType shape = infoOf(cell).linear;
  // The basis of a pyramid is not made of monomials.
  if (basis != nullptr && (sizeOf(basis->coefficients) != values || shape == Pyramid))
    basis = nullptr;
  const ElementType* lattice = findType(shape, values);
  if (basis == nullptr && lattice == nullptr && values != 1)
    return {};
  NodeWeights result{{}, values > nodes};
  const std::vector<Vec3> places = referenceNodes(cell, nodes);
  const Permutation all = lattice != nullptr ? matchNodes(places, lattice->places) : Permutation();
  for (std::size_t node = 0; node < places.size(); ++node) {
    auto& terms = result.terms.emplace_back();
    if (basis == nullptr && (values == 1 || !all.empty())) {
      terms.emplace_back(values == 1 ? 0 : all[node], 1);
      continue;
    }
    const std::vector<double> weights = basis != nullptr ? basisWeights(*basis, shape, places[node])
                                                         : cornerWeights(shape, places[node]);
    // Rounding must not blur values that belong to exactly one node.
    for (int i = 0; i < sizeOf(weights); ++i)
      if (std::abs(weights[i]) > 1e-9)
        terms.emplace_back(i, std::abs(weights[i] - 1) < 1e-9 ? 1 : weights[i]);
  }
  if (basis == nullptr && all.empty() && values > infoOf(shape).nodes)
    result.losesDetail = true;
  return result;
}

} // namespace meshbridge::msh
