#include "Core/Operations/Geometry/CellShape.h"

#include "Core/Operations/Geometry/Simplex.h"
#include "Core/Operations/Measure.h"

namespace meshbridge {

bool CellShape::load(Index cell) {
  const std::pair kind{mesh_.cells.types[cell], mesh_.cells.nodeCount(cell)};
  if (std::exchange(kind_, kind) != kind) {
    interpolation_ = Interpolation::of(kind.first, kind.second);
    straightWeights_.clear();
    if (interpolation_ != nullptr) {
      const int corners = cornerCount(kind.first, kind.second);
      const Interpolation& linear = *Interpolation::of(infoOf(kind.first).linear, corners);
      for (const Vec3& place : std::span(interpolation_->nodes()).subspan(corners))
        linear.getWeights(place, straightWeights_.emplace_back());
    }
  }
  points_.resize(interpolation_ != nullptr ? interpolation_->nodes().size() : kind.second);
  const Index first = mesh_.cells.offsets[cell];
  for (Index i = 0; i < sizeOf(points_); ++i)
    points_[i] = mesh_.point(mesh_.cells.connectivity[first + i]);
  return interpolation_ != nullptr;
}

double CellShape::bulge() {
  double largest = 0;
  std::size_t node = points_.size() - straightWeights_.size();
  for (const std::vector<double>& weights : straightWeights_) {
    Vec3 gap = points_[node++] - points_[0];
    for (std::size_t corner = 1; corner < weights.size(); ++corner)
      gap = gap - weights[corner] * (points_[corner] - points_[0]);
    largest = std::max(largest, dot(gap, gap));
  }
  if (largest == 0)
    return 0;
  const Vec3 edge = points_[1] - points_[0];
  return largest > 1e-20 * dot(edge, edge) ? std::sqrt(largest) : 0;
}

Vec3 CellShape::at(Vec3 place) {
  interpolation_->getWeights(place, weights_);
  Vec3 offset;
  for (std::size_t node = 1; node < points_.size(); ++node)
    offset = offset + weights_[node] * (points_[node] - points_[0]);
  return points_[0] + offset;
}

std::array<Vec3, 3> CellShape::tangents(const Interpolation::Probe& probe) const {
  std::array<Vec3, 3> sums;
  for (std::size_t node = 1; node < points_.size(); ++node) {
    const Vec3 offset = points_[node] - points_[0];
    const Vec3 slope = probe.slopes[node];
    sums = {sums[0] + slope.x * offset, sums[1] + slope.y * offset, sums[2] + slope.z * offset};
  }
  return sums;
}

Vec3 CellShape::placeOf(Vec3 p, Vec3 guess) {
  constexpr double step = 1e-5;
  const int dimension = interpolation_->dimension();
  for (int round = 0; round < 12; ++round) {
    const Vec3 here = at(guess);
    const Simplex local{{here, at(guess - Vec3{step, 0, 0}),
                         dimension > 1 ? at(guess - Vec3{0, step, 0}) : here,
                         dimension > 2 ? at(guess - Vec3{0, 0, step}) : here},
                        dimension + 1};
    const Simplex::Weights foot = local.foot(p);
    const Vec3 move = -step * Vec3{foot[1], foot[2], foot[3]};
    if (!(norm(move) < 2))
      break;
    guess = guess + move;
    if (norm(move) < 1e-9)
      break;
  }
  return guess;
}

double CellShape::measure(Index cell) {
  const CellType type = mesh_.cells.types[cell];
  if (type == infoOf(type).linear || !load(cell) || bulge() == 0)
    return std::abs(cellSize(mesh_, cell));
  double size = 0;
  for (const Interpolation::Probe& probe : interpolation_->quadrature()) {
    const auto [u, v, w] = tangents(probe);
    const int dimension = interpolation_->dimension();
    size += probe.share *
            (dimension == 3 ? dot(cross(u, v), w) : norm(dimension == 2 ? cross(u, v) : u));
  }
  return std::abs(size);
}

} // namespace meshbridge
