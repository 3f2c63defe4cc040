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

  /// The segments in a full turn of a shape, or along a spline. 32 by default.
  meshbridgeIntegerMacro(Resolution);
  /// Show the result of CSG rather than its operands. On by default.
  meshbridgeFlagMacro(EvaluateCSG);
  /// How many columns of MeshNode are coordinates. With 0, the default, the reader decides.
  meshbridgeIntegerMacro(NodeCoordinateColumns);
  /// How many columns of MeshSurf are indices. With 0, the default, the reader decides.
  meshbridgeIntegerMacro(SurfaceIndexColumns);
  /// How many columns of MeshElem are indices. With 0, the default, the reader decides.
  meshbridgeIntegerMacro(ElementIndexColumns);
  /// For binary files: "Auto", the default, "LittleEndian", "BigEndian" or "BigEndianByColumns".
  meshbridgeTextMacro(BinaryLayout);

protected:
  vtkJMeshReader() : vtkMeshBridgeReader("JMesh") {}
};

#endif
