#include "MeshToGrid.h"

#include "ArrayConversion.h"
#include "Compatibility.h"

#include "Core/Grid/GroupSource.h"
#include "Core/Grid/Packing.h"
#include "Core/Model/Names.h"

#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

namespace meshbridge {

void meshToGrid(Mesh mesh, vtkUnstructuredGrid* grid) {
  markGroupSource(mesh);
  packIntoFields(mesh);
  const vtkNew<vtkPoints> points;
  points->SetData(vtkDataArray::SafeDownCast(toVTKArray({"Points", 3, std::move(mesh.points)})));
  grid->SetPoints(points);
  matchWedgeSense(mesh.cells);
  adoptCells(grid, std::move(mesh.cells));
  addFields(std::move(mesh.pointFields), grid->GetPointData());
  addFields(std::move(mesh.cellFields), grid->GetCellData());
  addFields(std::move(mesh.meshFields), grid->GetFieldData());
  grid->GetPointData()->SetActiveGlobalIds(names::globalPointIds);
  grid->GetCellData()->SetActiveGlobalIds(names::globalCellIds);
}

void addFields(Fields fields, vtkFieldData* data) {
  for (Field& field : fields)
    data->AddArray(toVTKArray(std::move(field)));
}

} // namespace meshbridge
