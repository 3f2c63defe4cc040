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

Mesh strip(Index count) {
  Mesh mesh;
  for (Index i = 0; i < count + 3; ++i)
    mesh.addPoint({std::cos(2.0 * i), std::sin(2.0 * i), 0.5 * i});
  mesh.cells.add(CellType::Triangle, {0, 1, 2});
  for (Index i = 0; i < count; ++i)
    mesh.cells.add(CellType::Tetra, {i, i + 1, i + 2, i + 3});
  mesh.groups = {{"solid", "", "Physical", 7, 3},
                 {longName, "", "Physical", 7, 3},
                 {"wall"},
                 {"empty"},
                 {"tip", "", "", -1, 0, true}};
  MembershipBuilder cells(count + 1);
  cells.addRange(0, 1, count);
  cells.addRange(1, 2, count + 1);
  cells.add(2, 0);
  mesh.cellGroups = cells.finish();
  MembershipBuilder points(count + 3);
  points.addRange(4, 1, 3);
  mesh.pointGroups = points.finish();
  mesh.origin = "Other";
  return mesh;
}

Array ramp(ScalarType type, Index count) {
  Array values(type, count);
  for (Index i = 0; i < count && values.isText(); ++i)
    values.strings()[i] = i == 1 ? "" : "é\n" + std::string(i, 'x');
  if (!values.isText())
    values.visit([]<class T>(std::span<T> numbers) {
      for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers[i] = static_cast<T>(i);
      numbers.front() = std::numeric_limits<T>::lowest();
      numbers.back() = sizeof(T) < 8 ? std::numeric_limits<T>::max() : static_cast<T>(1LL << 40);
    });
  return values;
}

double totalSize(const Mesh& mesh, int dimension) {
  double total = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    total += dimensionOf(mesh.cells.types[cell]) == dimension ? cellSize(mesh, cell) : 0;
  return total;
}

} // namespace meshbridge::testing
