/**
 * @class vtkMSHWriter
 * @brief Writes Gmsh MSH files of version 4.1 or 2.2, text or binary.
 */
#ifndef vtkMSHWriter_h
#define vtkMSHWriter_h

#include "vtkMeshBridgeWriter.h"

class VTKMESHBRIDGEWRITERS_EXPORT vtkMSHWriter : public vtkMeshBridgeWriter {
public:
  static vtkMSHWriter* New();
  vtkTypeMacro(vtkMSHWriter, vtkMeshBridgeWriter);

  // Core declares these options, with their defaults and help.
  meshbridgeTextMacro(FormatVersion);
  meshbridgeFlagMacro(Binary);
  meshbridgeFlagMacro(WriteAllTimeSteps);

protected:
  vtkMSHWriter() : vtkMeshBridgeWriter("MSH") {}
};

#endif
