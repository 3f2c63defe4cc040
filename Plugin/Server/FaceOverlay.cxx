#include "FaceOverlay.h"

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

/// The marked ones of some cells of `surface`, which start at `first`. Their data go to `target`.
vtkSmartPointer<vtkCellArray> copyMarked(vtkPolyData* surface, vtkCellArray* cells, vtkIdType first,
                                         vtkPolyData* target) {
  vtkDataArray* marks = surface->GetCellData()->GetArray(overlayArray);
  const vtkIdType start = target->GetNumberOfCells();
  auto marked = vtkSmartPointer<vtkCellArray>::New();
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < cells->GetNumberOfCells(); ++cell)
    if (marks->GetComponent(first + cell, 0) != 0) {
      cells->GetCellAtId(cell, ids);
      target->GetCellData()->CopyData(surface->GetCellData(), first + cell,
                                      start + marked->InsertNextCell(ids));
    }
  return marked;
}

vtkSmartPointer<vtkPolyData> markedPart(vtkPolyData* surface) {
  vtkDataArray* marks = surface->GetCellData()->GetArray(overlayArray);
  if (marks == nullptr || surface->GetNumberOfCells() == 0 || marks->GetRange()[1] == 0)
    return nullptr;
  if (marks->GetRange()[0] != 0)
    return surface;
  auto part = vtkSmartPointer<vtkPolyData>::New();
  part->SetPoints(surface->GetPoints());
  part->GetPointData()->ShallowCopy(surface->GetPointData());
  part->GetCellData()->CopyAllOn();
  part->GetCellData()->CopyAllocate(surface->GetCellData());
  part->SetFieldData(surface->GetFieldData());
  const vtkIdType vertices = surface->GetNumberOfVerts();
  part->SetLines(copyMarked(surface, surface->GetLines(), vertices, part));
  part->SetPolys(
      copyMarked(surface, surface->GetPolys(), vertices + surface->GetNumberOfLines(), part));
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
