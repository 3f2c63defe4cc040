#pragma once

#include "Plugin/Compatibility.h"

#include <vtkActor.h>
#include <vtkNew.h>
#include <vtkWeakPointer.h>

class vtkPVLODActor;

namespace meshbridge {

/// Draws the faces and lines that SurfaceFilter has marked once more, slightly nearer to the eye.
/// At the depth of the solids' skin, rounding would decide for each pixel which of the two shows.
class FaceOverlay : public vtkProp {
public:
  static FaceOverlay* New();
  vtkTypeMacro(FaceOverlay, vtkProp);

  void SetSource(vtkPVLODActor* actor);

  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

protected:
  FaceOverlay();

private:
  void CopyData(BlockMapper* source);
  void CopyLook(BlockMapper* source);

  vtkWeakPointer<vtkActor> Source;
  vtkNew<vtkActor> Actor;
  vtkNew<BlockMapper> Mapper;
  bool HasFaces = false;
  vtkWeakPointer<vtkDataObject> CopiedData;
  vtkTimeStamp DataTime;
  vtkTimeStamp LookTime;
};

} // namespace meshbridge
