#include "CellConversion.h"

#include "Compatibility.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkUnstructuredGrid.h>

#include <map>

namespace meshbridge {
namespace {

using enum CellType;
using Nodes = std::vector<Index>;

/// Whether Core has the cell as it is.
bool isNative(int type, Index nodes) {
  if (!isCellType(type) || type == VTK_POLYHEDRON)
    return false;
  const CellInfo& info = infoOf(static_cast<CellType>(type));
  if (isLagrange(info.type))
    return completeOrder(info.type, static_cast<int>(nodes)) > 0;
  return info.nodes > 0 ? nodes == info.nodes : nodes > info.dimension;
}

/// The linear cell on the corners of a higher-order cell that Core lacks.
std::optional<CellType> linearTypeOf(int type) {
  switch (type) {
  case VTK_CUBIC_LINE:
  case VTK_BEZIER_CURVE:
    return Line;
  case VTK_LAGRANGE_TRIANGLE:
  case VTK_BEZIER_TRIANGLE:
    return Triangle;
  case VTK_QUADRATIC_LINEAR_QUAD:
  case VTK_LAGRANGE_QUADRILATERAL:
  case VTK_BEZIER_QUADRILATERAL:
    return Quad;
  case VTK_LAGRANGE_TETRAHEDRON:
  case VTK_BEZIER_TETRAHEDRON:
    return Tetra;
  case VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON:
  case VTK_LAGRANGE_HEXAHEDRON:
  case VTK_BEZIER_HEXAHEDRON:
    return Hexahedron;
  case VTK_QUADRATIC_LINEAR_WEDGE:
  case VTK_LAGRANGE_WEDGE:
  case VTK_BEZIER_WEDGE:
    return Wedge;
  default:
    return std::nullopt;
  }
}

Faces prismFaces(const Nodes& nodes) {
  const Index n = sizeOf(nodes) / 2;
  Faces faces{Nodes(nodes.rend() - n, nodes.rend()), Nodes(nodes.begin() + n, nodes.end())};
  for (Index i = 0; i < n; ++i)
    faces.push_back({nodes[i], nodes[(i + 1) % n], nodes[n + (i + 1) % n], nodes[n + i]});
  return faces;
}

/// Adds what stands in for a cell that Core lacks. Returns what that loses, or null.
const char* addForeign(int type, const Nodes& p, Cells& cells) {
  const Index count = sizeOf(p);
  if (type == VTK_PIXEL && count == 4) {
    cells.add(Quad, {p[0], p[1], p[3], p[2]});
  } else if (type == VTK_VOXEL && count == 8) {
    cells.add(Hexahedron, {p[0], p[1], p[3], p[2], p[4], p[5], p[7], p[6]});
  } else if ((type == VTK_PENTAGONAL_PRISM && count == 10) ||
             (type == VTK_HEXAGONAL_PRISM && count == 12)) {
    cells.addPolyhedron(prismFaces(p));
  } else if (type == VTK_CUBIC_LINE && count == 4) {
    cells.add(LagrangeLine, p);
  } else if (type == VTK_LAGRANGE_TRIANGLE && count == 7) {
    cells.add(Triangle7, p);
  } else if (type == VTK_POLY_VERTEX) {
    for (const Index point : p)
      cells.add(Vertex, {point});
    return count > 1 ? "split into vertex cells" : nullptr;
  } else if (type == VTK_TRIANGLE_STRIP && count >= 3) {
    for (Index i = 0; i + 2 < count; ++i)
      cells.add(Triangle, {p[i + i % 2], p[i + 1 - i % 2], p[i + 2]});
    return "split into triangle cells";
  } else if (type == VTK_QUADRATIC_POLYGON && count >= 6) {
    Nodes loop;
    for (Index i = 0; i < count / 2; ++i)
      loop.insert(loop.end(), {p[i], p[count / 2 + i]});
    cells.add(Polygon, loop);
    return "converted to polygon cells";
  } else if (const auto linear = linearTypeOf(type); linear && count >= infoOf(*linear).nodes) {
    Cells corners;
    corners.add(*linear, std::span(p.data(), infoOf(*linear).nodes));
    // These wedges have Core's sense, and must survive the flip that all linear wedges get.
    if (type == VTK_LAGRANGE_WEDGE || type == VTK_BEZIER_WEDGE)
      matchWedgeSense(corners);
    cells.addFrom(corners, 0);
    return count > infoOf(*linear).nodes ? "reduced to their corners" : nullptr;
  } else {
    return "dropped";
  }
  return nullptr;
}

/// Whether a Lagrange cell's order differs between directions, whatever its node count suggests.
bool hasMixedOrder(vtkDataArray* degrees, int type, Index cell) {
  if (degrees == nullptr || (type != VTK_LAGRANGE_QUADRILATERAL &&
                             type != VTK_LAGRANGE_HEXAHEDRON && type != VTK_LAGRANGE_WEDGE))
    return false;
  const double first = degrees->GetComponent(cell, 0);
  return degrees->GetComponent(cell, 1) != first ||
         (type != VTK_LAGRANGE_QUADRILATERAL && degrees->GetComponent(cell, 2) != first);
}

ConvertedCells convertOneByOne(vtkDataSet* data, Losses& losses) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  vtkDataArray* degrees = data->GetCellData()->GetHigherOrderDegrees();
  ConvertedCells result;
  Buffer<Index> parents;
  std::map<std::pair<int, std::string_view>, Index> changes;
  const vtkNew<vtkIdList> ids;
  Nodes nodes;
  for (Index cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    const int type = data->GetCellType(cell);
    data->GetCellPoints(cell, ids);
    nodes.assign(ids->begin(), ids->end());
    if (isNative(type, sizeOf(nodes)) && !hasMixedOrder(degrees, type, cell))
      result.cells.add(static_cast<CellType>(type), nodes);
    else if (type == VTK_POLYHEDRON && grid != nullptr && !nodes.empty())
      result.cells.addPolyhedron(polyhedronFaces(grid, cell));
    else if (const char* change = addForeign(type, nodes, result.cells))
      ++changes[{type, change}];
    parents.resize(result.cells.size(), cell);
  }
  for (const auto& [change, count] : changes)
    losses.add(std::string(vtkCellTypes::GetClassNameFromTypeId(change.first)) + " cells " +
                   std::string(change.second),
               count);
  if (!changes.empty() || parents.size() != data->GetNumberOfCells())
    result.parents = std::move(parents);
  return result;
}

template <class VTKArray>
IndexArray copyIndices(VTKArray* array) {
  using T =
      std::conditional_t<sizeof(typename VTKArray::ValueType) == 4, std::int32_t, std::int64_t>;
  Buffer<T> values(array->GetNumberOfValues());
  parallelCopy(values.data(), array->GetPointer(0), values.size() * Index{sizeof(T)});
  return values;
}

/// Copies the arrays of a grid whose cells Core has as they are.
std::optional<Cells> copyWhole(vtkUnstructuredGrid* grid) {
  if (grid == nullptr || grid->GetNumberOfCells() == 0 ||
      grid->GetCellData()->GetHigherOrderDegrees() != nullptr)
    return std::nullopt;
  vtkCellArray* array = grid->GetCells();
  Cells cells;
  const bool isWide = array->IsStorage64Bit();
  cells.offsets =
      isWide ? copyIndices(array->GetOffsetsArray64()) : copyIndices(array->GetOffsetsArray32());
  cells.types.resize(grid->GetNumberOfCells());
  parallelFor(cells.size(), 1 << 18, [&](Index first, Index end) {
    for (Index cell = first; cell < end; ++cell)
      cells.types[cell] = static_cast<CellType>(grid->GetCellType(cell));
  });
  for (const auto& [type, nodes] : cells.kinds())
    if (!isNative(static_cast<int>(type), nodes))
      return std::nullopt;
  cells.connectivity = isWide ? copyIndices(array->GetConnectivityArray64())
                              : copyIndices(array->GetConnectivityArray32());
  return cells;
}

} // namespace

ConvertedCells convertCells(vtkDataSet* data, Losses& losses) {
  std::optional<Cells> whole = copyWhole(vtkUnstructuredGrid::SafeDownCast(data));
  ConvertedCells result =
      whole ? ConvertedCells{std::move(*whole), {}} : convertOneByOne(data, losses);
  const Index points = data->GetNumberOfPoints();
  result.cells.connectivity.visit([&](const auto& nodes) {
    parallelFor(nodes.size(), 1 << 19, [&](Index first, Index end) {
      for (Index i = first; i < end; ++i)
        if (nodes[i] < 0 || nodes[i] >= points)
          throw Error("", "a cell of the input uses point " + std::to_string(nodes[i]) +
                              ", but there are only " + std::to_string(points));
    });
  });
  matchWedgeSense(result.cells);
  return result;
}

} // namespace meshbridge
