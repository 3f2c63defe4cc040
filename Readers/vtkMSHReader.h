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

  /// Files with more data sections for this mesh.
  meshbridgeListMacro(DataFiles);
  /// Give each cell its own points, so that jumps in element-node data show. Off by default.
  meshbridgeFlagMacro(UnsharePoints);
  /// Read all of name_1.msh, name_2.msh, ... when one of them is opened. On by default.
  meshbridgeFlagMacro(ReadAllPartitions);

protected:
  vtkMSHReader() : vtkMeshBridgeReader("MSH") {}
};

#endif
