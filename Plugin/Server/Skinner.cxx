#include "Skinner.h"

#include "Compatibility.h"
#include "GridToMesh.h"

#include "Core/Operations/Geometry/Skin.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <numeric>

namespace meshbridge {
namespace {

constexpr const char* parentArray = "MeshBridgeParents";
constexpr const char* originalCellIds = "vtkOriginalCellIds";
/// ParaView takes less than a tenth of a second for fewer.
constexpr vtkIdType fewestCells = 20000;

/// A hidden cell bares its neighbours, and a curved one needs all its nodes.
bool hasPlainCells(vtkUnstructuredGrid* grid) {
  vtkUnsignedCharArray* ghosts = grid->GetCellGhostArray();
  for (vtkIdType cell = 0, count = grid->GetNumberOfCells(); cell < count; ++cell) {
    const int type = grid->GetCellType(cell);
    const bool isPlain = type == VTK_TETRA || (type >= VTK_HEXAHEDRON && type <= VTK_PYRAMID) ||
                         type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_LINE ||
                         type == VTK_VERTEX;
    if (!isPlain ||
        (ghosts != nullptr && ghosts->GetValue(cell) > vtkDataSetAttributes::DUPLICATECELL))
      return false;
  }
  return true;
}

void replaceCells(vtkUnstructuredGrid* grid, vtkUnstructuredGrid* skin, vtkIdList* parents) {
  const vtkNew<vtkUnstructuredGrid> result;
  result->CopyStructure(skin);
  result->SetPoints(grid->GetPoints());
  result->GetPointData()->ShallowCopy(grid->GetPointData());
  result->GetFieldData()->ShallowCopy(grid->GetFieldData());
  const vtkNew<vtkIdList> places;
  places->SetNumberOfIds(parents->GetNumberOfIds());
  std::iota(places->begin(), places->end(), 0);
  vtkCellData* data = result->GetCellData();
  data->CopyAllOn();
  data->CopyAllocate(grid->GetCellData(), parents->GetNumberOfIds());
  data->CopyData(grid->GetCellData(), parents, places);
  const vtkNew<vtkIdTypeArray> ids;
  ids->SetName(parentArray);
  ids->SetNumberOfValues(parents->GetNumberOfIds());
  std::copy(parents->begin(), parents->end(), ids->GetPointer(0));
  data->AddArray(ids);
  grid->ShallowCopy(result);
}

} // namespace

Skinner::Known Skinner::skinFor(vtkUnstructuredGrid* grid) const {
  vtkCellArray* cells = grid->GetCells();
  for (const Known& known : known_)
    if (known.source == cells && known.time == cells->GetMTime())
      return known;
  const vtkNew<vtkUnstructuredGrid> bare;
  bare->CopyStructure(grid);
  Losses none;
  const Mesh mesh = gridToMesh(bare, none);
  Skin skin = skinOf(mesh.cells, mesh.pointCount());
  Known known{cells, cells->GetMTime(), vtkSmartPointer<vtkUnstructuredGrid>::New(),
              vtkSmartPointer<vtkIdList>::New()};
  adoptCells(known.skin, std::move(skin.cells));
  known.parents->SetNumberOfIds(skin.parents.size());
  std::copy(skin.parents.begin(), skin.parents.end(), known.parents->begin());
  return known;
}

bool Skinner::reduce(const std::vector<vtkUnstructuredGrid*>& grids) {
  vtkIdType cells = 0;
  for (vtkUnstructuredGrid* grid : grids)
    cells += grid->GetNumberOfCells();
  std::vector<Known> used;
  if (cells >= fewestCells && std::all_of(grids.begin(), grids.end(), hasPlainCells))
    for (vtkUnstructuredGrid* grid : grids)
      if (grid->GetNumberOfCells() > 0) {
        const Known& known = used.emplace_back(skinFor(grid));
        replaceCells(grid, known.skin, known.parents);
      }
  known_ = std::move(used);
  return !known_.empty();
}

void Skinner::restoreCellIds(vtkDataObject* surface) {
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(surface)) {
    vtkCellData* data = part->GetCellData();
    const vtkSmartPointer<vtkDataArray> parents = data->GetArray(parentArray);
    data->RemoveArray(parentArray);
    if (parents == nullptr || data->HasArray(originalCellIds) == 0)
      continue;
    // ParaView may keep the array under its first name for the next update.
    const vtkNew<vtkIdTypeArray> ids;
    ids->ShallowCopy(parents);
    ids->SetName(originalCellIds);
    data->AddArray(ids);
  }
}

} // namespace meshbridge
