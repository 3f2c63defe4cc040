#include "Testing/Unit/Examples.h"

#include "Core/Operations/Measure.h"

namespace meshbridge::testing {

Mesh unitCell(CellType type, int nodes) {
  Mesh mesh;
  for (const Vec3& p : referenceNodes(type, nodes > 0 ? nodes : infoOf(type).nodes))
    mesh.addPoint(p);
  mesh.cells.add(type, identity(mesh.pointCount()));
  return mesh;
}

Mesh bar(int cubes, CellType type) {
  using enum CellType;
  Mesh mesh;
  Buffer<double> x;
  for (int i = 0; i <= cubes; ++i)
    for (const Vec3 p : {Vec3{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}})
      x.push_back(mesh.point(mesh.addPoint(p + Vec3{1.0 * i, 0, 0})).x);
  const auto add = [&](CellType kind, const std::vector<std::vector<Index>>& cells,
                       GroupIndex group) {
    for (Index cube = 0; cube < cubes; ++cube)
      for (std::vector<Index> nodes : cells) {
        for (Index& node : nodes)
          node += 4 * cube;
        mesh.cells.add(kind, nodes);
        mesh.cellGroups.codes.push_back(group == 0 && cube > 0 ? Membership::none : group);
      }
  };
  if (type == Tetra) {
    add(Tetra, {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}},
        0);
    add(Triangle, {{0, 1, 5}, {0, 5, 4}}, 1);
  } else {
    add(Hexahedron, {{0, 1, 2, 3, 4, 5, 6, 7}}, 0);
    add(Quad, {{0, 1, 5, 4}}, 1);
  }
  mesh.groups = {{"left", "left", "", -1, 3}, {"floor", "floor", "", -1, 2}};
  mesh.pointFields.add({"x", 1, std::move(x)});
  mesh.cellFields.add({"id", 1, identity(mesh.cellCount())});
  return mesh;
}

double totalSize(const Mesh& mesh, int dimension) {
  double total = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    total += dimensionOf(mesh.cells.types[cell]) == dimension ? cellSize(mesh, cell) : 0;
  return total;
}

} // namespace meshbridge::testing
