#include "MeshToGrid.h"

#include "ArrayConversion.h"
#include "Compatibility.h"
#include "ShownMesh.h"

#include "Core/Model/Names.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

namespace meshbridge {

void meshToGrid(Mesh mesh, vtkUnstructuredGrid* grid) {
  adoptGrid(toGrid(std::move(mesh), wedgeSense()), grid);
}

void adoptGrid(Grid arrays, vtkUnstructuredGrid* grid) {
  const vtkNew<vtkPoints> points;
  points->SetData(vtkDataArray::SafeDownCast(toVTKArray({"Points", 3, std::move(arrays.points)})));
  grid->SetPoints(points);
  adoptCells(grid, std::move(arrays.cells));
  addFields(std::move(arrays.pointFields), grid->GetPointData());
  addFields(std::move(arrays.cellFields), grid->GetCellData());
  addFields(std::move(arrays.meshFields), grid->GetFieldData());
  grid->GetPointData()->SetActiveGlobalIds(names::globalPointIds);
  grid->GetCellData()->SetActiveGlobalIds(names::globalCellIds);
}

void showFrame(Frame frame, vtkDataObject* output) {
  if (frame.mesh)
    ShownMesh().show(std::move(frame), output);
  else
    ShownMesh::showNothing(output);
}

void addFields(Fields fields, vtkFieldData* data) {
  for (Field& field : fields) {
    const bool isHidden = field.role != Role::Data;
    const vtkSmartPointer<vtkAbstractArray> array = toVTKArray(std::move(field));
    if (isHidden)
      array->GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
    data->AddArray(array);
  }
}

} // namespace meshbridge
