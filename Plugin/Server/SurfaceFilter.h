#pragma once

#include <vtkPVGeometryFilter.h>

namespace meshbridge {

/// On the drawn surface: 1 for a polygon that comes from a face cell of a mesh with solids.
inline constexpr const char* overlayArray = "MeshBridgeOverlay";

/// ParaView's filter from data to what is drawn, with its input prepared.
class SurfaceFilter : public vtkPVGeometryFilter {
public:
  static SurfaceFilter* New();
  vtkTypeMacro(SurfaceFilter, vtkPVGeometryFilter);

  void CopySettings(vtkPVGeometryFilter* other);

protected:
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
};

} // namespace meshbridge
