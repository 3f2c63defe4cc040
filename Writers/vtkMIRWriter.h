/**
 * @class vtkMIRWriter
 * @brief Writes the Mesh Intermediary Representation (.mir).
 */
#ifndef vtkMIRWriter_h
#define vtkMIRWriter_h

#include "vtkMeshBridgeWriter.h"

class VTKMESHBRIDGEWRITERS_EXPORT vtkMIRWriter : public vtkMeshBridgeWriter {
public:
  static vtkMIRWriter* New();
  vtkTypeMacro(vtkMIRWriter, vtkMeshBridgeWriter);

  // Core declares these options, with their defaults and help.
  meshbridgeIntegerMacro(CompressionLevel);

protected:
  vtkMIRWriter();
  ~vtkMIRWriter() override = default;

private:
  vtkMIRWriter(const vtkMIRWriter&) = delete;
  void operator=(const vtkMIRWriter&) = delete;
};

#endif
