#pragma once

#include "Skinner.h"

#include <vtkPVGeometryFilter.h>

namespace meshbridge {

/// On the drawn surface: 1 for what comes from a cell of a lower dimension than the mesh has.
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

private:
  Skinner Skins;
};

} // namespace meshbridge
