#include "Skinner.h"

#include "Compatibility.h"
#include "CopyGrid.h"

#include "Core/Base/Parallel.h"
#include "Core/Model/Runs.h"
#include "Core/Operations/Geometry/Skin.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>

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

template <Index Size>
void gatherBytes(const char* from, const Buffer<Index>& ids, Index size, char* to) {
  parallelFor(ids.size(), 1 << 15, [&](Index first, Index end) {
    const Index bytes = Size > 0 ? Size : size;
    for (Index i = first; i < end; ++i)
      std::memcpy(to + i * bytes, from + ids[i] * bytes, bytes);
  });
}

vtkSmartPointer<vtkAbstractArray> gatherTuples(vtkAbstractArray* source, const Buffer<Index>& ids) {
  vtkSmartPointer<vtkAbstractArray> result = newArray(source->GetDataType());
  result->SetName(source->GetName());
  result->SetNumberOfComponents(source->GetNumberOfComponents());
  result->CopyComponentNames(source);
  if (source->HasInformation())
    result->CopyInformation(source->GetInformation());
  result->SetNumberOfTuples(ids.size());
  result->Modified(); // forgets the ranges in that information
  if (source->IsNumeric() == 0 || source->GetDataType() == VTK_BIT ||
      !source->HasStandardMemoryLayout()) {
    for (Index i = 0; i < ids.size(); ++i)
      result->SetTuple(i, ids[i], source);
    return result;
  }
  const Index size = Index{source->GetDataTypeSize()} * source->GetNumberOfComponents();
  (size == 4   ? gatherBytes<4>
   : size == 8 ? gatherBytes<8>
               : gatherBytes<0>)(static_cast<const char*>(source->GetVoidPointer(0)), ids, size,
                                 static_cast<char*>(result->GetVoidPointer(0)));
  return result;
}

void gatherData(vtkDataSetAttributes* source, const Buffer<Index>& ids, Index count,
                vtkDataSetAttributes* target) {
  for (int i = 0; i < source->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = source->GetAbstractArray(i);
    if (array->GetNumberOfTuples() < count)
      continue;
    const int place = target->AddArray(gatherTuples(array, ids));
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
      if (source->GetAbstractAttribute(role) == array)
        target->SetActiveAttribute(place, role);
  }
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
  gatherData(grid->GetPointData(), known.points, grid->GetNumberOfPoints(),
             surface->GetPointData());
  gatherData(grid->GetCellData(), known.cells, grid->GetNumberOfCells(), surface->GetCellData());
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
