#include "FaceOverlay.h"

#include "Compatibility.h"
#include "GatherArrays.h"
#include "GridToMesh.h"
#include "SurfaceFilter.h"

#include <vtkCellData.h>
#include <vtkCompositeDataDisplayAttributes.h>
#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkMatrix4x4.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

#include <optional>
#include <vector>

namespace meshbridge {
namespace {

/// What a block takes from the blocks above it, unless it has its own.
struct BlockLook {
  bool isVisible = true;
  double opacity = 1;
  std::optional<vtkColor3d> color = {};
  std::vector<vtkDataObject*> lineage = {};
};

/// The marked ones of a surface's cells from `first` on. Their numbers are added to `ids`.
vtkSmartPointer<vtkCellArray> copyMarked(vtkCellArray* cells, const unsigned char* marks,
                                         vtkIdType first, Buffer<Index>& ids) {
  Cells all;
  all.types.resize(cells->GetNumberOfCells(), CellType::Polygon);
  copyCellArray(cells, all);
  Buffer<Index> own;
  for (Index cell = 0; cell < all.size(); ++cell)
    if (marks[first + cell] != 0) {
      own.push_back(cell);
      ids.push_back(first + cell);
    }
  Cells marked = all.gather(own);
  return adoptCellArray(marked);
}

vtkSmartPointer<vtkPolyData> markedPart(vtkPolyData* surface) {
  auto* marks = vtkUnsignedCharArray::SafeDownCast(surface->GetCellData()->GetArray(overlayArray));
  if (marks == nullptr || surface->GetNumberOfCells() == 0 || marks->GetRange()[1] == 0)
    return nullptr;
  if (marks->GetRange()[0] != 0)
    return surface;
  auto part = vtkSmartPointer<vtkPolyData>::New();
  part->SetPoints(surface->GetPoints());
  part->GetPointData()->ShallowCopy(surface->GetPointData());
  part->SetFieldData(surface->GetFieldData());
  const vtkIdType vertices = surface->GetNumberOfVerts();
  Buffer<Index> ids;
  part->SetLines(copyMarked(surface->GetLines(), marks->GetPointer(0), vertices, ids));
  part->SetPolys(copyMarked(surface->GetPolys(), marks->GetPointer(0),
                            vertices + surface->GetNumberOfLines(), ids));
  gatherData(surface->GetCellData(), ids, surface->GetNumberOfCells(), part->GetCellData());
  return part;
}

/// Lists the marked parts of the blocks that are visible and opaque, with their colours.
void collectFaces(vtkDataObject* data, vtkCompositeDataDisplayAttributes* given, BlockLook look,
                  vtkMultiBlockDataSet* faces, vtkCompositeDataDisplayAttributes* colors) {
  if (given != nullptr && given->HasBlockVisibility(data))
    look.isVisible = given->GetBlockVisibility(data);
  if (given != nullptr && given->HasBlockOpacity(data))
    look.opacity = given->GetBlockOpacity(data);
  if (given != nullptr && given->HasBlockColor(data))
    look.color = given->GetBlockColor(data);
  if (given != nullptr)
    look.lineage.push_back(data);
  if (auto* tree = vtkDataObjectTree::SafeDownCast(data)) {
    const auto children = vtkSmartPointer<vtkDataObjectTreeIterator>::Take(tree->NewTreeIterator());
    children->VisitOnlyLeavesOff();
    children->TraverseSubTreeOff();
    for (children->InitTraversal(); children->IsDoneWithTraversal() == 0; children->GoToNextItem())
      collectFaces(children->GetCurrentDataObject(), given, look, faces, colors);
    return;
  }
  auto* surface = vtkPolyData::SafeDownCast(data);
  if (surface == nullptr || !look.isVisible || look.opacity < 1)
    return;
  if (const vtkSmartPointer<vtkPolyData> part = markedPart(surface)) {
    faces->SetBlock(faces->GetNumberOfBlocks(), part);
    if (look.color)
      colors->SetBlockColor(part, look.color->GetData());
    for (vtkDataObject* block : look.lineage)
      copyBlockColoring(given, block, colors, part);
  }
}

} // namespace

vtkStandardNewMacro(FaceOverlay);

FaceOverlay::FaceOverlay() {
  this->PickableOff();
  this->UseBoundsOff();
  this->Actor->SetMapper(this->Mapper);
}

void FaceOverlay::SetSource(vtkPVLODActor* actor) {
  this->Source = actor;
}

void FaceOverlay::CopyData(BlockMapper* source) {
  vtkDataObject* data = source->GetInputDataObject(0, 0);
  vtkCompositeDataDisplayAttributes* given = source->GetCompositeDataDisplayAttributes();
  if (data == this->CopiedData && data->GetMTime() < this->DataTime &&
      (given == nullptr || given->GetMTime() < this->DataTime))
    return;
  const vtkNew<vtkMultiBlockDataSet> faces;
  const vtkNew<vtkCompositeDataDisplayAttributes> colors;
  collectFaces(data, given, {}, faces, colors);
  this->Mapper->SetInputDataObject(faces);
  this->Mapper->SetCompositeDataDisplayAttributes(colors);
  this->HasFaces = faces->GetNumberOfBlocks() > 0;
  this->CopiedData = data;
  this->DataTime.Modified();
}

void FaceOverlay::CopyLook(BlockMapper* source) {
  if (source->GetMTime() < this->LookTime && this->Source->GetMTime() < this->LookTime)
    return;
  this->Mapper->vtkMapper::ShallowCopy(source);
  this->Mapper->SetColorMissingArraysWithNanColor(source->GetColorMissingArraysWithNanColor());
  // In 65,000ths of the depth. A line needs more, as its pixels stray from the surface under it.
  this->Mapper->SetRelativeCoincidentTopologyPolygonOffsetParameters(0, -2);
  this->Mapper->SetRelativeCoincidentTopologyLineOffsetParameters(0, -80);
  this->Actor->SetProperty(this->Source->GetProperty());
  this->Actor->SetBackfaceProperty(this->Source->GetBackfaceProperty());
  this->Actor->SetShaderProperty(this->Source->GetShaderProperty());
  this->Actor->SetTexture(this->Source->GetTexture());
  const vtkNew<vtkMatrix4x4> matrix;
  this->Source->GetMatrix(matrix);
  this->Actor->SetUserMatrix(matrix);
  this->LookTime.Modified();
}

int FaceOverlay::RenderOpaqueGeometry(vtkViewport* viewport) {
  auto* source = vtkPVLODActor::SafeDownCast(this->Source);
  auto* renderer = vtkRenderer::SafeDownCast(viewport);
  if (source == nullptr || renderer == nullptr || renderer->GetSelector() != nullptr ||
      source->GetVisibility() == 0 || source->IsConsumer(renderer) == 0 ||
      source->GetEnableLOD() != 0 || source->GetProperty()->GetRepresentation() != VTK_SURFACE)
    return 0;
  auto* mapper = BlockMapper::SafeDownCast(source->GetMapper());
  if (mapper == nullptr || mapper->GetNumberOfInputConnections(0) == 0 ||
      mapper->GetInputDataObject(0, 0) == nullptr)
    return 0;
  this->CopyData(mapper);
  if (!this->HasFaces)
    return 0;
  this->CopyLook(mapper);
  this->Actor->SetPropertyKeys(this->GetPropertyKeys());
  return this->Actor->RenderOpaqueGeometry(viewport);
}

void FaceOverlay::ReleaseGraphicsResources(vtkWindow* window) {
  this->Mapper->ReleaseGraphicsResources(window);
}

} // namespace meshbridge
