#include "Core/Grid/ForeignCells.h"

#include <fmt/core.h>
#include <map>

namespace meshbridge {
namespace {

using Nodes = std::vector<Index>;

/// The numbers of VTK's cell types that need more than their corners kept.
namespace vtk {
constexpr int polyVertex = 2;
constexpr int triangleStrip = 6;
constexpr int pixel = 8;
constexpr int voxel = 11;
constexpr int pentagonalPrism = 15;
constexpr int hexagonalPrism = 16;
constexpr int cubicLine = 35;
constexpr int quadraticPolygon = 36;
constexpr int lagrangeTriangle = 69;
constexpr int lagrangeWedge = 73;
constexpr int bezierWedge = 80;
} // namespace vtk

struct ForeignType {
  int number;
  const char* name;
  /// For a higher-order cell: the linear one on its corners.
  std::optional<CellType> linear = {};
};

constexpr std::array<ForeignType, 23> foreignTypes{{
    {0, "vtkEmptyCell"},
    {vtk::polyVertex, "vtkPolyVertex"},
    {vtk::triangleStrip, "vtkTriangleStrip"},
    {30, "vtkQuadraticLinearQuad", CellType::Quad},
    {31, "vtkQuadraticLinearWedge", CellType::Wedge},
    {33, "vtkBiQuadraticQuadraticHexahedron", CellType::Hexahedron},
    {vtk::cubicLine, "vtkCubicLine", CellType::Line},
    {vtk::quadraticPolygon, "vtkQuadraticPolygon"},
    {41, "vtkConvexPointSet"},
    {42, "vtkPolyhedron"},
    {vtk::lagrangeTriangle, "vtkLagrangeTriangle", CellType::Triangle},
    {70, "vtkLagrangeQuadrilateral", CellType::Quad},
    {71, "vtkLagrangeTetra", CellType::Tetra},
    {72, "vtkLagrangeHexahedron", CellType::Hexahedron},
    {vtk::lagrangeWedge, "vtkLagrangeWedge", CellType::Wedge},
    {74, "vtkLagrangePyramid"},
    {75, "vtkBezierCurve", CellType::Line},
    {76, "vtkBezierTriangle", CellType::Triangle},
    {77, "vtkBezierQuadrilateral", CellType::Quad},
    {78, "vtkBezierTetra", CellType::Tetra},
    {79, "vtkBezierHexahedron", CellType::Hexahedron},
    {vtk::bezierWedge, "vtkBezierWedge", CellType::Wedge},
    {81, "vtkBezierPyramid"},
}};

const ForeignType* findForeignType(int number) {
  const auto* found = std::find_if(foreignTypes.begin(), foreignTypes.end(),
                                   [&](const ForeignType& type) { return type.number == number; });
  return found == foreignTypes.end() ? nullptr : found;
}

std::string nameOfType(int number) {
  if (const ForeignType* type = findForeignType(number))
    return type->name;
  return isCellType(number)
             ? fmt::format("malformed {}", infoOf(static_cast<CellType>(number)).name)
             : fmt::format("VTK type {}", number);
}

/// Whether Core has the cell as it is.
bool isNative(int type, Index nodes) {
  if (!isCellType(type) || type == static_cast<int>(CellType::Polyhedron))
    return false;
  const CellInfo& info = infoOf(static_cast<CellType>(type));
  if (isLagrange(info.type))
    return completeOrder(info.type, static_cast<int>(nodes)) > 0;
  return info.nodes > 0 ? nodes == info.nodes : nodes > info.dimension;
}

/// Whether a Lagrange cell's order differs between directions, whatever its node count suggests.
bool hasMixedOrder(const Field* degrees, CellType type, Index cell) {
  using enum CellType;
  if (degrees == nullptr || degrees->components != 3 || degrees->values.isText() ||
      (type != LagrangeQuad && type != LagrangeHexahedron && type != LagrangeWedge))
    return false;
  const auto degree = [&](int axis) { return degrees->values.number(3 * cell + axis); };
  return degree(1) != degree(0) || (type != LagrangeQuad && degree(2) != degree(0));
}

Faces prismFaces(const Nodes& nodes) {
  const Index n = sizeOf(nodes) / 2;
  Faces faces{Nodes(nodes.rend() - n, nodes.rend()), Nodes(nodes.begin() + n, nodes.end())};
  for (Index i = 0; i < n; ++i)
    faces.push_back({nodes[i], nodes[(i + 1) % n], nodes[n + (i + 1) % n], nodes[n + i]});
  return faces;
}

/// Adds the same cell under one of Core's types, if there is one.
bool addEquivalent(int type, const Nodes& p, Cells& cells) {
  const Index count = sizeOf(p);
  if (type == vtk::pixel && count == 4)
    cells.add(CellType::Quad, {p[0], p[1], p[3], p[2]});
  else if (type == vtk::voxel && count == 8)
    cells.add(CellType::Hexahedron, {p[0], p[1], p[3], p[2], p[4], p[5], p[7], p[6]});
  else if ((type == vtk::pentagonalPrism && count == 10) ||
           (type == vtk::hexagonalPrism && count == 12))
    cells.addPolyhedron(prismFaces(p));
  else if (type == vtk::cubicLine && count == 4)
    cells.add(CellType::LagrangeLine, p);
  else if (type == vtk::lagrangeTriangle && count == 7)
    cells.add(CellType::Triangle7, p);
  else
    return false;
  return true;
}

/// Adds what comes closest to a cell. Returns what that loses, or null.
const char* addSubstitute(int type, const Nodes& p, WedgeSense sense, Cells& cells) {
  const Index count = sizeOf(p);
  if (type == vtk::polyVertex) {
    for (const Index point : p)
      cells.add(CellType::Vertex, {point});
    return count > 1 ? "split into vertex cells" : nullptr;
  }
  if (type == vtk::triangleStrip && count >= 3) {
    for (Index i = 0; i + 2 < count; ++i)
      cells.add(CellType::Triangle, {p[i + i % 2], p[i + 1 - i % 2], p[i + 2]});
    return "split into triangle cells";
  }
  if (type == vtk::quadraticPolygon && count >= 6) {
    Nodes loop;
    for (Index i = 0; i < count / 2; ++i)
      loop.insert(loop.end(), {p[i], p[count / 2 + i]});
    cells.add(CellType::Polygon, loop);
    return "converted to polygon cells";
  }
  const ForeignType* foreign = findForeignType(type);
  if (foreign == nullptr || !foreign->linear || count < infoOf(*foreign->linear).nodes)
    return "dropped";
  Cells corners;
  corners.add(*foreign->linear, std::span(p.data(), infoOf(*foreign->linear).nodes));
  // These wedges have Core's sense, and must survive the turn that all linear wedges get.
  if (type == vtk::lagrangeWedge || type == vtk::bezierWedge)
    turnWedges(corners, sense);
  cells.addFrom(corners, 0);
  return count > corners.nodeCount(0) ? "reduced to their corners" : nullptr;
}

bool hasFaces(const Cells& cells, Index cell) {
  return cells.types[cell] == CellType::Polyhedron && cell < cells.faceStarts.size() &&
         cells.faceStarts[cell] >= 0 && cells.nodeCount(cell) > 0;
}

bool areAllNative(const Cells& cells) {
  const auto kinds = cells.kinds();
  return std::all_of(kinds.begin(), kinds.end(), [](const auto& kind) {
    return isNative(static_cast<int>(kind.first), kind.second);
  });
}

} // namespace

void replaceForeignCells(Grid& grid, WedgeSense sense, Losses& losses) {
  const Field* degrees = grid.cellFields.find(grid.degreesArray);
  if (degrees == nullptr && areAllNative(grid.cells))
    return;
  const Cells given = std::exchange(grid.cells, {});
  Buffer<Index> parents;
  std::map<std::pair<int, std::string_view>, Index> changes;
  Nodes nodes;
  for (Index cell = 0; cell < given.size(); ++cell) {
    const int type = static_cast<int>(given.types[cell]);
    given.getNodes(cell, nodes);
    if (isNative(type, sizeOf(nodes)) && !hasMixedOrder(degrees, given.types[cell], cell))
      grid.cells.add(given.types[cell], nodes);
    else if (hasFaces(given, cell))
      grid.cells.addFrom(given, cell);
    else if (!addEquivalent(type, nodes, grid.cells))
      if (const char* change = addSubstitute(type, nodes, sense, grid.cells))
        ++changes[{type, change}];
    parents.resize(grid.cells.size(), cell);
  }
  for (const auto& [change, count] : changes)
    losses.add(fmt::format("{} cells {}", nameOfType(change.first), change.second), count);
  grid.cellFields.remove(grid.degreesArray);
  if (!changes.empty() || parents.size() != given.size())
    grid.cellFields = grid.cellFields.gather(parents);
}

} // namespace meshbridge
