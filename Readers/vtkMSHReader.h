/**
 * @class vtkMSHReader
 * @brief Reads Gmsh MSH files of versions 1, 2, 4.0 and 4.1, text and binary.
 */
#ifndef vtkMSHReader_h
#define vtkMSHReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkMSHReader : public vtkMeshBridgeReader {
public:
  static vtkMSHReader* New();
  vtkTypeMacro(vtkMSHReader, vtkMeshBridgeReader);

  // Core declares these options, with their defaults and help.
  meshbridgeListMacro(DataFiles);
  meshbridgeFlagMacro(UnsharePoints);
  meshbridgeFlagMacro(ReadAllPartitions);

protected:
  vtkMSHReader() : vtkMeshBridgeReader("MSH") {}
};

#endif
