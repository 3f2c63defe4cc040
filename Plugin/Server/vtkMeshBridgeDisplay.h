/**
 * @class vtkMeshBridgeDisplay
 * @brief Adapts ParaView's surface representation to meshes of several dimensions.
 *
 * Faces are then drawn over the solids that they lie on, and curved lines at any level of
 * subdivision. A representation of our own would serve a reader only, not the filters after it.
 */
#ifndef vtkMeshBridgeDisplay_h
#define vtkMeshBridgeDisplay_h

#include "vtkMeshBridgeServerModule.h"

#include <vtkObject.h>

class VTKMESHBRIDGESERVER_EXPORT vtkMeshBridgeDisplay : public vtkObject {
public:
  static vtkMeshBridgeDisplay* New();
  vtkTypeMacro(vtkMeshBridgeDisplay, vtkObject);

  /// Takes a vtkGeometryRepresentation, and ignores anything else. The change lasts as long as
  /// that.
  void Adapt(vtkObject* object);
};

#endif
