/**
 * @class vtkH5MReader
 * @brief Reads MOAB meshes and DAGMC models (.h5m, .mhdf) with their sets and tags.
 */
#ifndef vtkH5MReader_h
#define vtkH5MReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkH5MReader : public vtkMeshBridgeReader {
public:
  static vtkH5MReader* New();
  vtkTypeMacro(vtkH5MReader, vtkMeshBridgeReader);

  // Core declares these options, with their defaults and help.
  meshbridgeFlagMacro(HideGraveyard);

protected:
  vtkH5MReader();
  ~vtkH5MReader() override = default;

private:
  vtkH5MReader(const vtkH5MReader&) = delete;
  void operator=(const vtkH5MReader&) = delete;
};

#endif
