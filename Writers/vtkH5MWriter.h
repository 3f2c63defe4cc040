/**
 * @class vtkH5MWriter
 * @brief Writes MOAB meshes and DAGMC models (.h5m).
 */
#ifndef vtkH5MWriter_h
#define vtkH5MWriter_h

#include "vtkMeshBridgeWriter.h"

class VTKMESHBRIDGEWRITERS_EXPORT vtkH5MWriter : public vtkMeshBridgeWriter {
public:
  static vtkH5MWriter* New();
  vtkTypeMacro(vtkH5MWriter, vtkMeshBridgeWriter);

  // Core declares these options, with their defaults and help.
  meshbridgeIntegerMacro(CompressionLevel);
  meshbridgeTextMacro(Model);
  meshbridgeFlagMacro(AddGraveyard);

protected:
  vtkH5MWriter();
  ~vtkH5MWriter() override = default;

private:
  vtkH5MWriter(const vtkH5MWriter&) = delete;
  void operator=(const vtkH5MWriter&) = delete;
};

#endif
