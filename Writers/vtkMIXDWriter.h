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

  /// Write a record for every time step, not only the one shown.
  meshbridgeFlagMacro(WriteAllTimeSteps);
  /// Call the files minf, mien, mxyz and so on, without a prefix.
  meshbridgeFlagMacro(PlainNames);
  /// Double the nodes, for a space-time solver.
  meshbridgeFlagMacro(SpaceTime);
  /// Give each inner face in mrng the negated number of the element across it.
  meshbridgeFlagMacro(NeighborCodes);

protected:
  vtkMIXDWriter() : vtkMeshBridgeWriter("MIXD") {}
};

#endif
