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

  /// From 0, no compression, to 9, the smallest and slowest. 1 by default.
  meshbridgeIntegerMacro(CompressionLevel);

protected:
  vtkMIRWriter();
  ~vtkMIRWriter() override = default;

private:
  vtkMIRWriter(const vtkMIRWriter&) = delete;
  void operator=(const vtkMIRWriter&) = delete;
};

#endif
