#include "Core/H5M/Elements.h"

#include <numeric>

namespace meshbridge::h5m {
namespace {

using enum CellType;

/// An element has its corners and then, each in full or not at all, a node on each edge, one on
/// each face and one in the middle.
struct Shape {
  int dimension;
  int corners;
  int edges;
  int faces;
  /// The largest cells for: corners only, edge nodes, face nodes too, and all nodes.
  std::array<CellType, 4> cells;
};

constexpr std::array<Shape, topologyNames.size()> shapes{{
    {1, 2, 1, 0, {Line, Line3, Line3, Line3}},
    {2, 3, 3, 0, {Triangle, Triangle6, Triangle6, Triangle7}},
    {2, 4, 4, 0, {Quad, Quad8, Quad8, Quad9}},
    {2, 0, 0, 0, {Polygon, Polygon, Polygon, Polygon}},
    {3, 4, 6, 4, {Tetra, Tetra10, Tetra10, Tetra10}},
    {3, 5, 8, 5, {Pyramid, Pyramid13, Pyramid13, Pyramid19}},
    {3, 6, 9, 5, {Wedge, Wedge15, Wedge18, Wedge18}},
    {3, 7, 10, 5, {Polyhedron, Polyhedron, Polyhedron, Polyhedron}},
    {3, 8, 12, 6, {Hexahedron, Hexahedron20, Hexahedron20, Hexahedron27}},
    {3, 0, 0, 0, {Polyhedron, Polyhedron, Polyhedron, Polyhedron}},
}};

const Shape& shapeOf(Topology topology) {
  return shapes.at(static_cast<std::size_t>(topology));
}

CellKind kindOf(CellType type, int corners) {
  Permutation order(type == Polyhedron ? corners : infoOf(type).nodes);
  std::iota(order.begin(), order.end(), 0);
  const auto place = [&](int at, std::initializer_list<int> nodes) {
    std::copy(nodes.begin(), nodes.end(), order.begin() + at);
  };
  // MOAB lists the upright edges before the top ones, and the bottom face after the sides.
  if (type == Hexahedron20 || type == Hexahedron27)
    place(12, {16, 17, 18, 19, 12, 13, 14, 15});
  if (type == Hexahedron27)
    place(20, {23, 21, 20, 22});
  if (type == Wedge15 || type == Wedge18)
    place(9, {12, 13, 14, 9, 10, 11});
  if (type == Pyramid19)
    place(13, {17, 13, 14, 15, 16});
  return {type, order};
}

} // namespace

int dimensionOf(Topology topology) {
  return shapeOf(topology).dimension;
}

int cornersOf(Topology topology) {
  return shapeOf(topology).corners;
}

std::optional<Topology> topologyNamed(std::string_view name) {
  const auto found = std::find(topologyNames.begin(), topologyNames.end(), name);
  if (found == topologyNames.end())
    return std::nullopt;
  return static_cast<Topology>(found - topologyNames.begin());
}

std::optional<Topology> topologyOf(CellType type) {
  // From the back, so that a polyhedron is not taken for a knife.
  for (Index i = sizeOf(shapes) - 1; i >= 0; --i)
    if (std::find(shapes[i].cells.begin(), shapes[i].cells.end(), type) != shapes[i].cells.end())
      return static_cast<Topology>(i);
  return std::nullopt;
}

std::optional<CellKind> cellKindOf(Topology topology, Index nodes) {
  const Shape& shape = shapeOf(topology);
  const int middle = shape.dimension > 1 ? 1 : 0;
  for (const int edges : {shape.edges, 0})
    for (const int faces : {shape.faces, 0})
      for (const int centre : {middle, 0})
        if (shape.corners + edges + faces + centre == nodes) {
          const int level = edges == 0 ? 0 : (faces < shape.faces ? 1 : 2 + centre);
          return kindOf(shape.cells.at(level), shape.corners);
        }
  return std::nullopt;
}

Faces knifeFaces(std::span<const Index> corners) {
  Faces faces{{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 5, 6}, {3, 0, 4, 5}, {0, 3, 2, 1}};
  for (std::vector<Index>& face : faces)
    for (Index& point : face)
      point = corners[point];
  return faces;
}

std::vector<Index> knifeCorners(const Faces& faces) {
  if (faces.size() != 5 || faces[0].size() != 4 || faces[1].size() != 4 || faces[2].size() != 4)
    return {};
  std::vector<Index> corners{faces[0][0], faces[0][1], faces[1][1], faces[2][1],
                             faces[0][3], faces[0][2], faces[1][2]};
  if (knifeFaces(corners) != faces)
    corners.clear();
  return corners;
}

} // namespace meshbridge::h5m
