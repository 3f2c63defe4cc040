#include "Core/Compare/Region/Locator.h"

#include "Core/Operations/Geometry/Sides.h"

#include <numbers>

namespace meshbridge::compare {
namespace {

Box boxOfCell(const Mesh& mesh, Index cell) {
  Box box;
  for (Index i = mesh.cells.offsets[cell]; i < mesh.cells.offsets[cell + 1]; ++i)
    box.add(mesh.point(mesh.cells.connectivity[i]));
  // A curve swings a little beyond its nodes.
  const CellType type = mesh.cells.types[cell];
  return type == infoOf(type).linear ? box : box.grown(0.1 * box.diagonal());
}

Vec3 meanOf(std::span<const Vec3> points) {
  Vec3 sum;
  for (const Vec3& point : points)
    sum = sum + (point - points[0]);
  return points.empty() ? sum : points[0] + (1.0 / static_cast<double>(points.size())) * sum;
}

/// A place of the unit cell that is near any other.
Vec3 intoUnitCell(CellType shape, Vec3 p) {
  const auto unit = [](double value) { return std::clamp(value, 0.0, 1.0); };
  if (shape == CellType::Tetra || shape == CellType::Triangle || shape == CellType::Wedge) {
    const Simplex simplex{{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
                          shape == CellType::Tetra ? 4 : 3};
    return simplex.at(simplex.nearest(p)) + Vec3{0, 0, shape == CellType::Wedge ? unit(p.z) : 0};
  }
  const double inset = shape == CellType::Pyramid ? unit(p.z) / 2 : 0;
  return {std::clamp(p.x, inset, 1 - inset), std::clamp(p.y, inset, 1 - inset), unit(p.z)};
}

/// The angle that a triangle fills as seen from p, with the sign of its side.
double solidAngle(const Simplex& triangle, Vec3 p) {
  const Vec3 a = triangle.corners[0] - p;
  const Vec3 b = triangle.corners[1] - p;
  const Vec3 c = triangle.corners[2] - p;
  return 2 * std::atan2(dot(a, cross(b, c)), norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) +
                                                 dot(b, c) * norm(a) + dot(c, a) * norm(b));
}

} // namespace

void CellIndex::prepare() {
  if (!tree_)
    tree_.emplace(mesh_.cellCount(), [&](Index cell) { return boxOfCell(mesh_, cell); });
}

Locator::Found Locator::nearest(Vec3 p, double reach, const Filter& accepts) {
  Found best;
  const auto search = [&](double within) {
    index_.tree().approach(p, within, [&](Index cell) {
      if (boxOfCell(mesh_, cell).squaredDistance(p) > within * within || !accepts(cell))
        return within;
      if (const double distance = distanceTo(cell, p);
          distance < best.distance && distance <= reach)
        best = {cell, distance};
      return within = best.distance == 0 ? -1 : std::min(within, best.distance);
    });
  };
  search(0);
  if (best.distance > 0 && reach > 0)
    search(std::min(reach, best.distance));
  return best;
}

std::optional<Simplex> Locator::asSimplex() {
  const int count = shape_.interpolation().dimension() + 1;
  if (infoOf(shape_.interpolation().shape()).nodes != count || shape_.bulge() > 0)
    return std::nullopt;
  Simplex simplex{{}, count};
  std::copy_n(shape_.points().begin(), count, simplex.corners.begin());
  return simplex;
}

Vec3 Locator::nearestPlace(Vec3 p) {
  if (const std::optional<Simplex> simplex = asSimplex()) {
    const Simplex::Weights weights = simplex->nearest(p);
    return {weights[1], weights[2], weights[3]};
  }
  const Interpolation& kind = shape_.interpolation();
  return intoUnitCell(kind.shape(), shape_.placeOf(p, meanOf(kind.nodes())));
}

double Locator::distanceTo(Index cell, Vec3 p) {
  if (shape_.load(cell)) {
    const std::optional<Simplex> simplex = asSimplex();
    const double distance = simplex ? simplex->distance(p) : norm(shape_.at(nearestPlace(p)) - p);
    const Vec3 edge = shape_.points()[1] - shape_.points()[0];
    return distance * distance <= 1e-20 * dot(edge, edge) ? 0 : distance;
  }
  if (mesh_.cells.types[cell] == CellType::Polyhedron)
    return distanceToPolyhedron(cell, p);
  facets_.clear();
  faceter_.append(cell, Side::whole, facets_);
  double least = HUGE_VAL;
  for (const Facet& facet : facets_)
    least = std::min(least, facet.simplex.distance(p));
  return least;
}

double Locator::distanceToPolyhedron(Index cell, Vec3 p) {
  facets_.clear();
  for (int face = 0; face < mesh_.cells.faceStream[mesh_.cells.faceStarts[cell]]; ++face)
    faceter_.append(cell, face, facets_);
  double least = HUGE_VAL;
  double angle = 0;
  for (const Facet& facet : facets_) {
    least = std::min(least, facet.simplex.distance(p));
    angle += solidAngle(facet.simplex, p);
  }
  return std::abs(angle) > 2 * std::numbers::pi ? 0 : least;
}

const std::vector<double>& Locator::weightsAt(Index cell, Vec3 p) {
  if (shape_.load(cell)) {
    shape_.interpolation().getWeights(nearestPlace(p), weights_);
    return weights_;
  }
  // Polygons and polyhedra have no shape functions, so nearer nodes simply count for more.
  weights_.clear();
  double sum = 0;
  for (const Vec3& node : shape_.points())
    sum += weights_.emplace_back(1 / std::max(dot(node - p, node - p), 1e-200));
  for (double& weight : weights_)
    weight /= sum;
  return weights_;
}

Vec3 Locator::middleOf(Index cell) {
  if (shape_.load(cell) && shape_.bulge() > 0)
    return shape_.at(meanOf(shape_.interpolation().nodes()));
  const std::vector<Vec3>& points = shape_.points();
  const bool isPolyline = mesh_.cells.types[cell] == CellType::PolyLine && points.size() > 2;
  return meanOf(std::span(points).first(isPolyline ? 2 : points.size()));
}

} // namespace meshbridge::compare
