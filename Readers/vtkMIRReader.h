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

  /// Join exactly equal points, so that cells connect. On by default.
  meshbridgeFlagMacro(MergePoints);

protected:
  vtkMIRReader();
  ~vtkMIRReader() override = default;

private:
  vtkMIRReader(const vtkMIRReader&) = delete;
  void operator=(const vtkMIRReader&) = delete;
};

#endif
