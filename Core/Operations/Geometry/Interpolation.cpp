#include "Core/Operations/Geometry/Interpolation.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <numbers>
#include <utility>

namespace meshbridge {
namespace {

/// Chebyshev's polynomials on [0, 1], which unlike powers stay apart at high orders.
double chebyshev(int degree, double x) {
  double previous = 2 * x - 1;
  double value = 1;
  for (int i = 0; i < degree; ++i)
    previous = std::exchange(value, 2 * (2 * x - 1) * value - previous);
  return value;
}

/// The places and weights of Gauss's rule on [0, 1].
std::vector<std::pair<double, double>> gaussRule(int count) {
  std::vector<std::pair<double, double>> rule;
  for (int i = 0; i < count; ++i) {
    double x = std::cos(std::numbers::pi * (i + 0.75) / (count + 0.5));
    double slope = 1;
    for (int round = 0; round < 8; ++round) {
      double previous = 0;
      double value = 1;
      for (int n = 0; n < count; ++n)
        previous = std::exchange(value, ((2 * n + 1) * x * value - n * previous) / (n + 1));
      slope = count * (x * value - previous) / (x * x - 1);
      x -= value / slope;
    }
    rule.emplace_back((1 + x) / 2, 1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

/// Maps the unit cube onto a unit cell, and tells how much that shrinks it there.
std::pair<Vec3, double> collapse(CellType shape, Vec3 p) {
  const double top = 1 - p.z;
  if (shape == CellType::Triangle || shape == CellType::Wedge)
    return {{p.x * (1 - p.y), p.y, p.z}, 1 - p.y};
  if (shape == CellType::Tetra)
    return {{p.x * (1 - p.y) * top, p.y * top, p.z}, (1 - p.y) * top * top};
  if (shape == CellType::Pyramid)
    return {{0.5 + (p.x - 0.5) * top, 0.5 + (p.y - 0.5) * top, p.z}, top * top};
  return {p, 1};
}

/// Calls visit(i, j, k) for the numbers up to `most` along each of the first axes.
template <class Visit>
void forEachTriple(int most, int dimension, const Visit& visit) {
  for (int k = 0; k <= (dimension > 2 ? most : 0); ++k)
    for (int j = 0; j <= (dimension > 1 ? most : 0); ++j)
      for (int i = 0; i <= most; ++i)
        visit(i, j, k);
}

bool fitsShape(CellType shape, int i, int j, int k, int order) {
  return shape == CellType::Tetra
             ? i + j + k <= order
             : (shape != CellType::Triangle && shape != CellType::Wedge) || i + j <= order;
}

} // namespace

const Interpolation* Interpolation::of(CellType type, int nodes) {
  static std::map<std::pair<CellType, int>, Interpolation> known;
  static std::mutex mutex;
  if (sidesOf(type).empty())
    return nullptr;
  const std::lock_guard lock(mutex);
  return &known.try_emplace({type, nodes}, type, nodes).first->second;
}

Interpolation::Interpolation(CellType type, int nodes) : shape_(infoOf(type).linear) {
  if (isLagrange(type) && completeOrder(type, nodes) == 0)
    type = shape_;
  if (type == CellType::Pyramid19)
    type = CellType::Pyramid13;
  order_ = type == shape_ ? 1 : (isLagrange(type) ? completeOrder(type, nodes) : 2);
  nodes_ = referenceNodes(type, nodes);
  chooseTerms(type);
  invertAtNodes();
  placeProbes();
}

void Interpolation::chooseTerms(CellType type) {
  using enum CellType;
  hasBubble_ = type == Triangle7;
  forEachTriple(order_, dimension(), [&](int i, int j, int k) {
    const int squares = (i == 2 ? 1 : 0) + (j == 2 ? 1 : 0) + (k == 2 ? 1 : 0);
    const bool lacksNode =
        ((type == Quad8 || type == Hexahedron20 || type == Pyramid13) && squares > 1) ||
        (type == Wedge15 && k == 2 && i + j == 2);
    if (!lacksNode && fitsShape(shape_, i, j, k, order_) &&
        (shape_ != Pyramid || std::max(i, j) + k <= order_))
      terms_.push_back({i, j, k});
  });
}

void Interpolation::getTerms(Vec3 place, std::vector<double>& values) const {
  // A pyramid's terms are polynomials across each level, and fade towards the apex.
  const double top = shape_ == CellType::Pyramid ? std::max(1 - place.z, 1e-30) : 1;
  const double x = 0.5 + (place.x - 0.5) / top;
  const double y = 0.5 + (place.y - 0.5) / top;
  values.clear();
  for (const auto& [i, j, k] : terms_)
    values.push_back(chebyshev(i, x) * chebyshev(j, y) * chebyshev(k, place.z) *
                     (top == 1 ? 1 : std::pow(top, std::max(i, j))));
  if (hasBubble_)
    values.push_back(x * y * (1 - x - y));
}

/// Gauss and Jordan's elimination, on the terms at each node with the identity beside them.
void Interpolation::invertAtNodes() {
  const std::size_t count = nodes_.size();
  std::vector<std::vector<double>> rows(count);
  for (std::size_t node = 0; node < count; ++node) {
    getTerms(nodes_[node], rows[node]);
    rows[node].resize(2 * count);
    rows[node][count + node] = 1;
  }
  for (std::size_t column = 0; column < count; ++column) {
    for (std::size_t row = column + 1; row < count; ++row)
      if (std::abs(rows[row][column]) > std::abs(rows[column][column]))
        rows[row].swap(rows[column]);
    const std::vector<double>& pivot = rows[column];
    for (std::size_t row = 0; row < count; ++row) {
      const double factor = row == column ? 0 : rows[row][column] / pivot[column];
      for (std::size_t i = column; factor != 0 && i < 2 * count; ++i)
        rows[row][i] -= factor * pivot[i];
    }
  }
  for (std::size_t term = 0; term < count; ++term)
    for (std::size_t node = 0; node < count; ++node)
      coefficients_.push_back(rows[term][count + node] / rows[term][term]);
}

void Interpolation::getWeights(Vec3 place, std::vector<double>& weights) const {
  thread_local std::vector<double> values;
  getTerms(place, values);
  weights.assign(nodes_.size(), 0);
  const double* coefficient = coefficients_.data();
  for (const double value : values)
    for (double& weight : weights)
      weight += value * *coefficient++;
}

Interpolation::Probe Interpolation::probeAt(Vec3 place, double share) const {
  constexpr double step = 1.0 / (1 << 17);
  Probe probe{std::vector<Vec3>(nodes_.size()), share};
  std::vector<double> weights;
  const std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (const Vec3& axis : std::span(axes).first(dimension()))
    for (const double sign : {-1.0, 1.0}) {
      getWeights(place + sign * step * axis, weights);
      for (std::size_t node = 0; node < nodes_.size(); ++node)
        probe.slopes[node] = probe.slopes[node] + sign * weights[node] / (2 * step) * axis;
    }
  return probe;
}

void Interpolation::placeProbes() {
  const auto rule = gaussRule(std::min((3 * order_ + 3) / 2, 7));
  forEachTriple(static_cast<int>(rule.size()) - 1, dimension(), [&](int i, int j, int k) {
    const auto [y, ofY] = dimension() > 1 ? rule[j] : std::pair(0.0, 1.0);
    const auto [z, ofZ] = dimension() > 2 ? rule[k] : std::pair(0.0, 1.0);
    const auto [place, shrinkage] = collapse(shape_, {rule[i].first, y, z});
    quadrature_.push_back(probeAt(place, rule[i].second * ofY * ofZ * shrinkage));
  });
  const int steps = order_ == 1 ? 1 : std::min(3 * order_, 8);
  forEachTriple(steps, dimension(), [&](int i, int j, int k) {
    const Vec3 place = (1.0 / steps) * Vec3{1.0 * i, 1.0 * j, 1.0 * k};
    // A pyramid has no derivatives at its apex.
    if (shape_ == CellType::Pyramid ? k < steps : fitsShape(shape_, i, j, k, steps))
      lattice_.push_back(
          probeAt(shape_ == CellType::Pyramid ? collapse(shape_, place).first : place, 0));
  });
}

} // namespace meshbridge
