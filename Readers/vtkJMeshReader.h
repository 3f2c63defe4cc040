/**
 * @class vtkJMeshReader
 * @brief Reads JMesh files, text and binary, with their shapes, splines and CSG.
 */
#ifndef vtkJMeshReader_h
#define vtkJMeshReader_h

#include "vtkMeshBridgeReader.h"

class VTKMESHBRIDGEREADERS_EXPORT vtkJMeshReader : public vtkMeshBridgeReader {
public:
  static vtkJMeshReader* New();
  vtkTypeMacro(vtkJMeshReader, vtkMeshBridgeReader);

  // Core declares these options, with their defaults and help.
  meshbridgeIntegerMacro(Resolution);
  meshbridgeFlagMacro(EvaluateCSG);
  meshbridgeIntegerMacro(NodeCoordinateColumns);
  meshbridgeIntegerMacro(SurfaceIndexColumns);
  meshbridgeIntegerMacro(ElementIndexColumns);
  meshbridgeTextMacro(BinaryLayout);

protected:
  vtkJMeshReader() : vtkMeshBridgeReader("JMesh") {}
};

#endif
