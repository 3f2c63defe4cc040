/**
 * @class vtkMIXDWriter
 * @brief Writes a set of MIXD files, given the name of its minf.
 */
#ifndef vtkMIXDWriter_h
#define vtkMIXDWriter_h

#include "vtkMeshBridgeWriter.h"

class VTKMESHBRIDGEWRITERS_EXPORT vtkMIXDWriter : public vtkMeshBridgeWriter {
public:
  static vtkMIXDWriter* New();
  vtkTypeMacro(vtkMIXDWriter, vtkMeshBridgeWriter);

  // Core declares these options, with their defaults and help.
  meshbridgeFlagMacro(WriteAllTimeSteps);
  meshbridgeFlagMacro(PlainNames);
  meshbridgeFlagMacro(SpaceTime);
  meshbridgeFlagMacro(NeighborCodes);

protected:
  vtkMIXDWriter() : vtkMeshBridgeWriter("MIXD") {}
};

#endif
