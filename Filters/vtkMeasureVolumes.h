/**
 * @class vtkMeasureVolumes
 * @brief Lists the volumes of a mesh, and their totals by material.
 *
 * The output is a vtkTable.
 */
#ifndef vtkMeasureVolumes_h
#define vtkMeasureVolumes_h

#include "vtkMeshBridgeFilter.h"

class VTKMESHBRIDGEFILTERS_EXPORT vtkMeasureVolumes : public vtkMeshBridgeFilter {
public:
  static vtkMeasureVolumes* New();
  vtkTypeMacro(vtkMeasureVolumes, vtkMeshBridgeFilter);

protected:
  vtkMeasureVolumes() : vtkMeshBridgeFilter("MeasureVolumes", "Measure Volumes") {}
};

#endif
