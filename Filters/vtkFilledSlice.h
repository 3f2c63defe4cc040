/**
 * @class vtkFilledSlice
 * @brief Cuts closed surfaces with a plane, and fills each volume.
 *
 * The cells of the output have the arrays Volume, GroupId and Density.
 */
#ifndef vtkFilledSlice_h
#define vtkFilledSlice_h

#include "vtkMeshBridgeFilter.h"

class VTKMESHBRIDGEFILTERS_EXPORT vtkFilledSlice : public vtkMeshBridgeFilter {
public:
  static vtkFilledSlice* New();
  vtkTypeMacro(vtkFilledSlice, vtkMeshBridgeFilter);

  void SetOrigin(double x, double y, double z);
  void SetNormal(double x, double y, double z);

protected:
  vtkFilledSlice() : vtkMeshBridgeFilter("FilledSlice", "Filled Slice") {}
};

#endif
