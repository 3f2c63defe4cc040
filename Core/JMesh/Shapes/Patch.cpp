#include "Core/JMesh/Shapes/Patch.h"

#include "Core/Base/Numbers.h"

#include <numbers>

namespace meshbridge::jmesh {

void Patch::addSheet(const Sheet& sheet) {
  const Index bands = sheet.wrapsRows ? sheet.rows : sheet.rows - 1;
  const Index steps = sheet.wrapsColumns ? sheet.columns : sheet.columns - 1;
  reserve(saturatedProduct(bands, steps));
  std::vector<Index> starts;
  std::vector<bool> poles;
  for (Index row = 0; row < sheet.rows; ++row) {
    starts.push_back(mesh_.pointCount());
    poles.push_back(sheet.isPole && sheet.isPole(row));
    for (Index column = 0; column < (poles.back() ? 1 : sheet.columns); ++column)
      addPoint(sheet.pointAt(row, column));
  }
  const auto at = [&](Index row, Index column) {
    return starts[row] + (poles[row] ? 0 : column % sheet.columns);
  };
  for (Index row = 0; row < bands; ++row) {
    const Index next = (row + 1) % sheet.rows;
    for (Index i = 0; i < steps && !(poles[row] && poles[next]); ++i)
      if (poles[row])
        cells_.add(CellType::Triangle, {at(row, i), at(next, i + 1), at(next, i)});
      else if (poles[next])
        cells_.add(CellType::Triangle, {at(row, i), at(row, i + 1), at(next, i)});
      else
        cells_.add(CellType::Quad, {at(row, i), at(row, i + 1), at(next, i + 1), at(next, i)});
  }
}

void Patch::addRings(std::span<const Ring> rings, Index around, bool wraps) {
  addSheet({sizeOf(rings), around, wraps, true,
            [&](Index row, Index column) {
              const auto [cosine, sine] = onCircle(column, around);
              return rings[row].centre + (cosine * rings[row].u + sine * rings[row].v);
            },
            [&](Index row) { return rings[row].u == Vec3{}; }});
}

void Patch::addCurve(std::span<const Vec3> points) {
  reserve(sizeOf(points));
  std::vector<Index> nodes;
  for (const Vec3& point : points)
    nodes.push_back(addPoint(point));
  cells_.add(nodes.size() == 2 ? CellType::Line : CellType::PolyLine, nodes);
}

void Patch::turnOutwards(Index firstCell, Vec3 inside) {
  double volume = 0;
  for (Index cell = firstCell; cell < cells_.size(); ++cell) {
    const auto corner = [&](int i) { return mesh_.point(cells_.node(cell, i)); };
    for (int i = 2; i < cells_.nodeCount(cell); ++i)
      volume += tetraVolume(inside, corner(0), corner(i - 1), corner(i));
  }
  for (Index cell = firstCell; cell < cells_.size() && volume < 0; ++cell)
    cells_.flip(cell);
}

std::pair<double, double> onCircle(Index step, Index steps) {
  if (2 * step > steps) {
    const auto [cosine, sine] = onCircle(steps - step, steps);
    return {cosine, -sine};
  }
  if (4 * step > steps) {
    const auto [cosine, sine] = onCircle(steps - 2 * step, 2 * steps);
    return {-cosine, sine};
  }
  if (8 * step > steps) {
    const auto [cosine, sine] = onCircle(steps - 4 * step, 4 * steps);
    return {sine, cosine};
  }
  if (8 * step == steps)
    return {std::sqrt(0.5), std::sqrt(0.5)};
  const double angle =
      2 * std::numbers::pi * (static_cast<double>(step) / static_cast<double>(steps));
  return {std::cos(angle), std::sin(angle)};
}

Vec3 between(Vec3 a, Vec3 b, Index step, Index steps) {
  return step == steps ? b : a + (static_cast<double>(step) / static_cast<double>(steps)) * (b - a);
}

Ring ringAround(Vec3 centre, Vec3 axis) {
  const Vec3 start = std::abs(axis.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  const Vec3 across = start - dot(start, axis) * axis;
  const Vec3 u = (1 / norm(across)) * across;
  return {centre, u, cross(axis, u)};
}

} // namespace meshbridge::jmesh
