#include "GridToMesh.h"

#include "ArrayConversion.h"
#include "CellConversion.h"

#include "Core/Grid/GroupSource.h"
#include "Core/Grid/Packing.h"
#include "Core/Model/Names.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

namespace meshbridge {
namespace {

Array copyPoints(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (pointSet != nullptr && pointSet->GetPoints() != nullptr)
    if (std::optional<Field> field = toField(pointSet->GetPoints()->GetData()))
      return field->values.isInteger() ? field->values.converted(ScalarType::Float64)
                                       : std::move(field->values);
  Buffer<double> points(3 * data->GetNumberOfPoints());
  for (Index point = 0; point < data->GetNumberOfPoints(); ++point)
    data->GetPoint(point, &points[3 * point]);
  return points;
}

/// Of VTK's ghost flags, keeps those that mean a cell is not really part of the data.
void simplifyGhosts(Mesh& mesh) {
  mesh.pointFields.remove(names::ghosts);
  Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (ghosts == nullptr)
    return;
  if (ghosts->values.type() != ScalarType::UInt8 || ghosts->components != 1) {
    mesh.cellFields.remove(names::ghosts);
    return;
  }
  constexpr int absent = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL |
                         vtkDataSetAttributes::REFINEDCELL;
  for (std::uint8_t& flags : ghosts->values.as<std::uint8_t>())
    flags = (flags & absent) != 0 ? 1 : 0;
}

} // namespace

Fields copyFields(vtkFieldData* data, Index tuples, Losses& losses) {
  Fields fields;
  UniqueNames unique;
  for (int i = 0; data != nullptr && i < data->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = data->GetAbstractArray(i);
    const std::string name = array->GetName() != nullptr ? array->GetName() : "";
    std::optional<Field> field = toField(array);
    if (!field) {
      losses.addNamed("arrays of neither numbers nor text dropped", name);
    } else if (tuples >= 0 && field->tupleCount() != tuples) {
      losses.addNamed("arrays dropped because their length does not fit the mesh", name);
    } else {
      if (array->HasAComponentName())
        losses.addNamed("arrays saved without the names of their components", name);
      field->name = unique.claim(field->name);
      fields.add(std::move(*field));
    }
  }
  return fields;
}

Mesh gridToMesh(vtkDataSet* data, Losses& losses) {
  Mesh mesh;
  mesh.points = copyPoints(data);
  ConvertedCells converted = convertCells(data, losses);
  mesh.cells = std::move(converted.cells);
  mesh.pointFields = copyFields(data->GetPointData(), mesh.pointCount(), losses);
  mesh.cellFields = copyFields(data->GetCellData(), data->GetNumberOfCells(), losses);
  mesh.meshFields = copyFields(data->GetFieldData(), -1, losses);
  if (converted.parents)
    mesh.cellFields = mesh.cellFields.gather(*converted.parents);
  if (vtkDataArray* degrees = data->GetCellData()->GetHigherOrderDegrees();
      degrees != nullptr && degrees->GetName() != nullptr)
    mesh.cellFields.remove(degrees->GetName());
  if (vtkDataArray* ids = data->GetPointData()->GetGlobalIds();
      ids != nullptr && ids->GetNumberOfValues() == mesh.pointCount())
    for (Index point = 0; point < mesh.pointCount(); ++point)
      mesh.pointIds.push_back(static_cast<Index>(ids->GetComponent(point, 0)));
  simplifyGhosts(mesh);
  checkGroupSource(mesh, losses);
  unpackFromFields(mesh, losses);
  return mesh;
}

} // namespace meshbridge
