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

  /// "4.1", the default, or "2.2".
  meshbridgeTextMacro(FormatVersion);
  /// Write binary instead of text. Off by default.
  meshbridgeFlagMacro(Binary);
  /// Write the fields of every time step. Off by default.
  meshbridgeFlagMacro(WriteAllTimeSteps);

protected:
  vtkMSHWriter() : vtkMeshBridgeWriter("MSH") {}
};

#endif
