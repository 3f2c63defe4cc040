#include "CopyGrid.h"

#include "ArrayConversion.h"
#include "Compatibility.h"
#include "GridToMesh.h"

#include "Core/Base/Parallel.h"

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
  Array values = toField(array)->values;
  const Index count = values.size();
  if (values.type() == ScalarType::Int32)
    return Buffer<std::int32_t>::adopt(reinterpret_cast<std::int32_t*>(values.bytes().release()),
                                       count);
  if (values.type() != ScalarType::Int64)
    values = values.converted(ScalarType::Int64);
  return Buffer<Index>::adopt(reinterpret_cast<Index*>(values.bytes().release()), count);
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

Cells copyCells(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  if (grid == nullptr || grid->GetNumberOfCells() == 0)
    return copyCellsOneByOne(data);
  Cells cells;
  cells.types.resize(grid->GetNumberOfCells());
  parallelFor(cells.size(), 1 << 18, [&](Index first, Index end) {
    for (Index cell = first; cell < end; ++cell)
      cells.types[cell] = static_cast<CellType>(grid->GetCellType(cell));
  });
  if (std::find(cells.types.begin(), cells.types.end(), CellType::Polyhedron) != cells.types.end())
    return copyCellsOneByOne(data);
  cells.offsets = copyIndices(grid->GetCells()->GetOffsetsArray());
  cells.connectivity = copyIndices(grid->GetCells()->GetConnectivityArray());
  return cells;
}

std::string nameOfArray(vtkDataArray* array) {
  return array != nullptr && array->GetName() != nullptr ? array->GetName() : "";
}

} // namespace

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
