#include "SurfaceFilter.h"

#include "ArrayConversion.h"
#include "Compatibility.h"

#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"
#include "Plugin/Compatibility.h"

#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkGenericCell.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <array>
#include <bitset>

namespace meshbridge {
namespace {

using TypeSet = std::bitset<256>;

/// ParaView takes less than a tenth of a second for the surface of fewer.
constexpr vtkIdType fewestSkinnedCells = 20000;

TypeSet typesIn(const std::vector<vtkUnstructuredGrid*>& grids) {
  TypeSet found;
  for (vtkUnstructuredGrid* grid : grids) {
    const Buffer<CellType> types = cellTypesOf(grid);
    Runs(types.size()).by(types).forEach([&](Index first, Index) {
      found[static_cast<std::size_t>(types[first])] = true;
    });
  }
  return found;
}

int highestDimension(const TypeSet& types) {
  int highest = 0;
  for (std::size_t type = 1; type < types.size(); ++type)
    if (types[type])
      highest = std::max(highest, vtkCellTypes::GetDimension(type));
  return highest;
}

/// The table of groups is the same on all ranks, whichever cells each has.
int highestDimension(vtkUnstructuredGrid* grid) {
  vtkDataArray* info = grid->GetFieldData()->GetArray(names::groupInfo);
  return info != nullptr && info->GetNumberOfComponents() == 3 && info->GetNumberOfTuples() > 0
             ? static_cast<int>(std::clamp(info->GetRange(1)[1], 0.0, 3.0))
             : 0;
}

TypeSet below(const TypeSet& types, int dimension) {
  TypeSet found;
  for (std::size_t type = 1; type < types.size(); ++type)
    found[type] = types[type] && vtkCellTypes::GetDimension(type) < dimension;
  return found;
}

void markCells(vtkUnstructuredGrid* grid, const TypeSet& types) {
  const Buffer<CellType> own = cellTypesOf(grid);
  Buffer<std::uint8_t> values(own.size());
  Runs(own.size()).by(own).forEach([&](Index first, Index end) {
    std::fill_n(&values[first], end - first, types[static_cast<std::size_t>(own[first])] ? 1 : 0);
  });
  const vtkSmartPointer<vtkAbstractArray> marks = toVTKArray({overlayArray, 1, std::move(values)});
  marks->GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
  grid->GetCellData()->AddArray(marks);
}

bool isCurvedLine(int type) {
  return type == VTK_QUADRATIC_EDGE || type == VTK_CUBIC_LINE || type == VTK_LAGRANGE_CURVE;
}

/// Appends the points of a curved line to `target`, and gives those of its polyline.
void sampleLine(vtkUnstructuredGrid* source, vtkIdType cell, int level, vtkUnstructuredGrid* target,
                vtkIdList* polyline) {
  vtkCell* line = source->GetCell(cell);
  std::vector<double> weights(line->GetNumberOfPoints());
  const vtkIdType segments = (line->GetNumberOfPoints() - 1) << (level - 1);
  polyline->Reset();
  polyline->InsertNextId(line->GetPointId(0));
  for (vtkIdType i = 1; i < segments; ++i) {
    const double along = static_cast<double>(i) / static_cast<double>(segments);
    // Of all lines, the cubic one runs from -1.
    const std::array<double, 3> at{line->GetCellType() == VTK_CUBIC_LINE ? 2 * along - 1 : along};
    std::array<double, 3> position{};
    int part = 0;
    line->EvaluateLocation(part, at.data(), position.data(), weights.data());
    const vtkIdType point = target->GetPoints()->InsertNextPoint(position.data());
    target->GetPointData()->InterpolatePoint(source->GetPointData(), point, line->GetPointIds(),
                                             weights.data());
    polyline->InsertNextId(point);
  }
  polyline->InsertNextId(line->GetPointId(1));
}

/// VTK crashes if it is left to subdivide a curved line. Points and cells keep their numbers.
void subdivideLines(vtkUnstructuredGrid* grid, int level) {
  if (grid->GetNumberOfCells() == 0)
    return;
  const vtkNew<vtkUnstructuredGrid> result;
  const vtkNew<vtkPoints> points;
  points->DeepCopy(grid->GetPoints());
  result->SetPoints(points);
  result->GetPointData()->InterpolateAllocate(grid->GetPointData());
  result->GetPointData()->CopyData(grid->GetPointData(), 0, grid->GetNumberOfPoints(), 0);
  result->AllocateEstimate(grid->GetNumberOfCells(), 4);
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    const int type = grid->GetCellType(cell);
    if (isCurvedLine(type))
      sampleLine(grid, cell, level, result, ids);
    else
      grid->GetFaceStream(cell, ids);
    result->InsertNextCell(isCurvedLine(type) ? VTK_POLY_LINE : type, ids);
  }
  result->GetCellData()->ShallowCopy(grid->GetCellData());
  result->GetFieldData()->ShallowCopy(grid->GetFieldData());
  grid->ShallowCopy(result);
}

using Preparation = std::function<vtkSmartPointer<vtkDataObject>(vtkUnstructuredGrid*)>;

/// The data with each grid replaced by what `prepare` makes of a shallow copy.
vtkSmartPointer<vtkDataObject> withPreparedGrids(vtkDataObject* data, const Preparation& prepare) {
  auto copy = vtkSmartPointer<vtkDataObject>::Take(data->NewInstance());
  copy->ShallowCopy(data);
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(copy))
    return prepare(grid);
  if (auto* blocks = vtkCompositeDataSet::SafeDownCast(data)) {
    auto* target = static_cast<vtkCompositeDataSet*>(copy.Get());
    target->CopyStructure(blocks);
    const auto leaves = vtkSmartPointer<vtkCompositeDataIterator>::Take(blocks->NewIterator());
    for (leaves->InitTraversal(); leaves->IsDoneWithTraversal() == 0; leaves->GoToNextItem())
      target->SetDataSet(leaves, withPreparedGrids(leaves->GetCurrentDataObject(), prepare));
  }
  return copy;
}

} // namespace

vtkStandardNewMacro(SurfaceFilter);

void SurfaceFilter::CopySettings(vtkPVGeometryFilter* other) {
  this->SetUseOutline(other->GetUseOutline());
  this->SetGenerateFeatureEdges(other->GetGenerateFeatureEdges());
  this->SetBlockColorsDistinctValues(other->GetBlockColorsDistinctValues());
  this->SetGenerateCellNormals(other->GetGenerateCellNormals());
  this->SetTriangulate(other->GetTriangulate());
  this->SetNonlinearSubdivisionLevel(other->GetNonlinearSubdivisionLevel());
  this->SetPassThroughCellIds(other->GetPassThroughCellIds());
  this->SetPassThroughPointIds(other->GetPassThroughPointIds());
  this->SetGenerateProcessIds(other->GetGenerateProcessIds());
  copyLaterSettings<vtkPVGeometryFilter>(other, this);
}

int SurfaceFilter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                               vtkInformationVector* outputs) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  this->Skins.begin();
  const auto given = vtkCompositeDataSet::GetDataSets<vtkUnstructuredGrid>(input);
  const TypeSet types = typesIn(given);
  const int dimension =
      std::max(highestDimension(types), given.empty() ? 0 : highestDimension(given.front()));
  const bool marks = dimension > 1;
  const bool subdivides =
      this->GetNonlinearSubdivisionLevel() > 1 &&
      (types[VTK_QUADRATIC_EDGE] || types[VTK_CUBIC_LINE] || types[VTK_LAGRANGE_CURVE]);
  if (!marks && !subdivides)
    return this->Superclass::RequestData(request, inputs, outputs);

  const bool skins = highestDimension(types) == 3 && this->GetUseOutline() == 0 &&
                     input->GetNumberOfElements(vtkDataObject::CELL) >= fewestSkinnedCells;
  const vtkSmartPointer<vtkDataObject> prepared =
      withPreparedGrids(input, [&](vtkUnstructuredGrid* grid) -> vtkSmartPointer<vtkDataObject> {
        if (marks)
          markCells(grid, below(types, dimension));
        if (subdivides)
          subdivideLines(grid, this->GetNonlinearSubdivisionLevel());
        if (const vtkSmartPointer<vtkPolyData> skin = skins ? this->Skins.surfaceOf(grid) : nullptr)
          return skin;
        return grid;
      });
  const vtkNew<vtkInformationVector> replaced;
  replaced->Copy(inputs[0], 1);
  replaced->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), prepared);
  vtkInformationVector* replacedInputs = replaced;
  const int done = this->Superclass::RequestData(request, &replacedInputs, outputs);
  if (skins)
    Skinner::finish(vtkDataObject::GetData(outputs));
  return done;
}

} // namespace meshbridge
