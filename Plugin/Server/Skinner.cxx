#include "Skinner.h"

#include "Compatibility.h"
#include "GatherArrays.h"
#include "GridToMesh.h"

#include "Core/Model/Runs.h"
#include "Core/Operations/Geometry/Skin.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace meshbridge {
namespace {

constexpr const char* parentArray = "MeshBridgeParents";

/// A hidden cell bares its neighbours, and a hidden point hides its cells.
bool hidesAny(vtkUnsignedCharArray* ghosts) {
  return ghosts != nullptr && ghosts->GetNumberOfValues() > 0 &&
         std::any_of(ghosts->GetPointer(0), ghosts->GetPointer(0) + ghosts->GetNumberOfValues(),
                     [](unsigned char flags) { return flags > 1; });
}

/// A curved cell needs all its nodes.
bool hasPlainCells(vtkUnstructuredGrid* grid) {
  const Buffer<CellType> types = cellTypesOf(grid);
  bool areAllPlain = true;
  Runs(types.size()).by(types).forEach([&](Index first, Index) {
    using enum CellType;
    constexpr std::array plain{Vertex, Line, Triangle, Quad, Tetra, Hexahedron, Wedge, Pyramid};
    areAllPlain = areAllPlain && std::ranges::count(plain, types[first]) > 0;
  });
  return areAllPlain;
}

void gatherWithParents(vtkDataSetAttributes* source, const Buffer<Index>& ids, Index count,
                       vtkDataSetAttributes* target) {
  gatherData(source, ids, count, target);
  const vtkSmartPointer<vtkAbstractArray> parents = newArray(VTK_ID_TYPE);
  parents->SetName(parentArray);
  parents->SetNumberOfValues(ids.size());
  std::copy(ids.begin(), ids.end(), static_cast<vtkIdType*>(parents->GetVoidPointer(0)));
  target->AddArray(parents);
}

/// The same values without a copy, in an array of ours.
vtkSmartPointer<vtkDataArray> quickened(vtkDataArray* array) {
  vtkSmartPointer<vtkDataArray> result = vtkDataArray::SafeDownCast(newArray(array->GetDataType()));
  result->ShallowCopy(array);
  if (array->HasInformation())
    result->CopyInformation(array->GetInformation());
  result->Modified();
  return result;
}

/// ParaView has copied the arrays of blocks, and may keep its own for the next update.
void finishData(vtkDataSetAttributes* data, const char* idsName) {
  for (int i = 0; i < data->GetNumberOfArrays(); ++i)
    if (vtkDataArray* array = data->GetArray(i); array != nullptr && array->GetName() != nullptr)
      data->AddArray(quickened(array));
  const vtkSmartPointer<vtkDataArray> parents = data->GetArray(parentArray);
  data->RemoveArray(parentArray);
  if (parents != nullptr && data->HasArray(idsName) != 0) {
    parents->SetName(idsName);
    data->AddArray(parents);
  }
}

} // namespace

std::shared_ptr<Skinner::Known> Skinner::findSkin(vtkUnstructuredGrid* grid) {
  Cells cells = copyCells(grid);
  matchWedgeSense(cells);
  Skin skin = skinOf(cells, grid->GetNumberOfPoints());
  auto known = std::make_shared<Known>();
  known->source = grid->GetCells();
  known->time = grid->GetCells()->GetMTime();
  known->skin->SetVerts(adoptCellArray(skin.cells[0]));
  known->skin->SetLines(adoptCellArray(skin.cells[1]));
  known->skin->SetPolys(adoptCellArray(skin.cells[2]));
  known->cells = std::move(skin.parents);
  known->points = std::move(skin.points);
  return known;
}

void Skinner::begin() {
  earlier_ = std::exchange(used_, {});
}

vtkSmartPointer<vtkPolyData> Skinner::surfaceOf(vtkUnstructuredGrid* grid) {
  if (grid->GetNumberOfCells() == 0 || hidesAny(grid->GetCellGhostArray()) ||
      hidesAny(grid->GetPointGhostArray()) || !hasPlainCells(grid))
    return nullptr;
  const auto found = std::ranges::find_if(earlier_, [&](const auto& known) {
    return known->source == grid->GetCells() && known->time == grid->GetCells()->GetMTime();
  });
  const Known& known = *used_.emplace_back(found != earlier_.end() ? *found : findSkin(grid));

  auto surface = vtkSmartPointer<vtkPolyData>::New();
  surface->CopyStructure(known.skin);
  const vtkNew<vtkPoints> points;
  points->SetData(
      vtkDataArray::SafeDownCast(gatherTuples(grid->GetPoints()->GetData(), known.points)));
  surface->SetPoints(points);
  gatherWithParents(grid->GetPointData(), known.points, grid->GetNumberOfPoints(),
                    surface->GetPointData());
  gatherWithParents(grid->GetCellData(), known.cells, grid->GetNumberOfCells(),
                    surface->GetCellData());
  surface->GetFieldData()->ShallowCopy(grid->GetFieldData());
  return surface;
}

void Skinner::finish(vtkDataObject* surface) {
  for (vtkPolyData* part : vtkCompositeDataSet::GetDataSets<vtkPolyData>(surface)) {
    if (!part->GetCellData()->HasArray(parentArray) || part->GetPoints() == nullptr)
      continue;
    finishData(part->GetCellData(), "vtkOriginalCellIds");
    finishData(part->GetPointData(), "vtkOriginalPointIds");
    const vtkNew<vtkPoints> points;
    points->SetData(quickened(part->GetPoints()->GetData()));
    part->SetPoints(points);
  }
}

} // namespace meshbridge
