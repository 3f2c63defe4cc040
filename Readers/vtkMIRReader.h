/**
 * @class vtkMIRReader
 * @brief Reads the Mesh Intermediary Representation (.mir).
 */
#ifndef vtkMIRReader_h
#define vtkMIRReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkMIRReader : public vtkMeshBridgeReader {
public:
  static vtkMIRReader* New();
  vtkTypeMacro(vtkMIRReader, vtkMeshBridgeReader);

  // Core declares these options, with their defaults and help.
  meshbridgeFlagMacro(MergePoints);

protected:
  vtkMIRReader();
  ~vtkMIRReader() override = default;

private:
  vtkMIRReader(const vtkMIRReader&) = delete;
  void operator=(const vtkMIRReader&) = delete;
};

#endif
