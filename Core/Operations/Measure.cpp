#include "Core/Operations/Measure.h"

namespace meshbridge {
namespace {

/// The volume of the cone from `apex` over a face. The face is fanned around its mean, which is
/// exact for a bilinear quad and the same from both sides.
template <class PointAt>
double coneVolume(Vec3 apex, Index corners, const PointAt& pointAt) {
  Vec3 centre;
  for (Index i = 0; i < corners; ++i)
    centre = centre + (1.0 / static_cast<double>(corners)) * (pointAt(i) - apex);
  double volume = 0;
  for (Index i = 0; i < corners; ++i)
    volume += tetraVolume({}, centre, pointAt(i) - apex, pointAt((i + 1) % corners) - apex);
  return volume;
}

} // namespace

double cellSize(const Mesh& mesh, Index cell) {
  const Cells& cells = mesh.cells;
  const CellInfo& info = infoOf(cells.types[cell]);
  const int corners = cornerCount(info.type, cells.nodeCount(cell));
  const auto corner = [&](int i) { return mesh.point(cells.node(cell, i)); };
  if (info.linear == CellType::Tetra)
    return tetraVolume(corner(0), corner(1), corner(2), corner(3));
  double size = 0;
  if (info.dimension == 1) {
    for (int i = 1; i < corners; ++i)
      size += norm(corner(i) - corner(i - 1));
  } else if (info.dimension == 2) {
    Vec3 normal;
    for (int i = 2; i < corners; ++i)
      normal = normal + cross(corner(i - 1) - corner(0), corner(i) - corner(0));
    size = norm(normal) / 2;
  } else if (info.type == CellType::Polyhedron) {
    for (const std::vector<Index>& face : cells.faces(cell))
      if (!face.empty())
        size += coneVolume(corner(0), sizeOf(face), [&](Index i) { return mesh.point(face[i]); });
  } else {
    for (const std::vector<int>& side : sidesOf(info.type))
      size += coneVolume(corner(0), sizeOf(side), [&](Index i) { return corner(side[i]); });
  }
  return size;
}

Buffer<Index> invertedCells(const Mesh& mesh) {
  Buffer<Index> inverted;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (dimensionOf(mesh.cells.types[cell]) == 3 && cellSize(mesh, cell) < 0)
      inverted.push_back(cell);
  return inverted;
}

Bounds boundsOf(const Mesh& mesh) {
  std::optional<Bounds> box;
  for (Index point = 0; point < mesh.pointCount(); ++point) {
    const Vec3 p = mesh.point(point);
    if (!std::isfinite(p.x) || !std::isfinite(p.y) || !std::isfinite(p.z))
      continue;
    const auto [low, high] = box.value_or(Bounds{p, p});
    box = Bounds{{std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)},
                 {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)}};
  }
  return box.value_or(Bounds{});
}

} // namespace meshbridge
