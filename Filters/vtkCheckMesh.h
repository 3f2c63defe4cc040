/**
 * @class vtkCheckMesh
 * @brief Colours the faults of one mesh.
 *
 * Output 0 is the mesh with the cell array Fault and the field data Valid, output 1 holds the
 * faulty cells, and output 2 is a vtkTable that sums up.
 */
#ifndef vtkCheckMesh_h
#define vtkCheckMesh_h

#include "vtkMeshBridgeFilter.h"

class VTKMESHBRIDGEFILTERS_EXPORT vtkCheckMesh : public vtkMeshBridgeFilter {
public:
  static vtkCheckMesh* New();
  vtkTypeMacro(vtkCheckMesh, vtkMeshBridgeFilter);

protected:
  vtkCheckMesh() : vtkMeshBridgeFilter("CheckMesh", "Check Mesh") {}
};

#endif
