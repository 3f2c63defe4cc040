#include "CopyGrid.h"

#include "ArrayConversion.h"
#include "Compatibility.h"
#include "GridToMesh.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

namespace meshbridge {
namespace {

Array copyPoints(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (pointSet != nullptr && pointSet->GetPoints() != nullptr)
    if (std::optional<Field> field = toField(pointSet->GetPoints()->GetData()))
      return std::move(field->values);
  Buffer<double> points(3 * data->GetNumberOfPoints());
  for (Index point = 0; point < data->GetNumberOfPoints(); ++point)
    data->GetPoint(point, &points[3 * point]);
  return points;
}

IndexArray copyIndices(vtkDataArray* array) {
  Array values = std::move(toField(array)->values);
  if (values.type() == ScalarType::Int32)
    return values.take<std::int32_t>();
  return values.take<Index>();
}

Cells copyCellsOneByOne(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  Cells cells;
  const vtkNew<vtkIdList> ids;
  std::vector<Index> nodes;
  for (Index cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    const auto type = static_cast<CellType>(data->GetCellType(cell));
    data->GetCellPoints(cell, ids);
    nodes.assign(ids->begin(), ids->end());
    if (type == CellType::Polyhedron && grid != nullptr && !nodes.empty())
      cells.addPolyhedron(polyhedronFaces(grid, cell));
    else
      cells.add(type, nodes);
  }
  return cells;
}

std::string nameOfArray(vtkDataArray* array) {
  return array != nullptr && array->GetName() != nullptr ? array->GetName() : "";
}

} // namespace

void copyCellArray(vtkCellArray* array, Cells& cells) {
  cells.offsets = copyIndices(array->GetOffsetsArray());
  cells.connectivity = copyIndices(array->GetConnectivityArray());
}

Cells copyCells(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  if (grid == nullptr || grid->GetNumberOfCells() == 0)
    return copyCellsOneByOne(data);
  Cells cells;
  cells.types = cellTypesOf(grid);
  if (cells.has(CellType::Polyhedron))
    return copyCellsOneByOne(data);
  copyCellArray(grid->GetCells(), cells);
  return cells;
}

Grid copyGrid(vtkDataSet* data, vtkFieldData* fieldData, Losses& losses) {
  return {copyPoints(data),
          copyCells(data),
          copyFields(data->GetPointData(), data->GetNumberOfPoints(), losses),
          copyFields(data->GetCellData(), data->GetNumberOfCells(), losses),
          copyFields(fieldData, -1, losses),
          nameOfArray(data->GetCellData()->GetHigherOrderDegrees()),
          nameOfArray(data->GetPointData()->GetGlobalIds())};
}

} // namespace meshbridge
