/**
 * @class vtkJMeshWriter
 * @brief Writes JMesh files: BJData draft 2 if the name ends in .bmsh, and JSON otherwise.
 */
#ifndef vtkJMeshWriter_h
#define vtkJMeshWriter_h

#include "vtkMeshBridgeWriter.h"

class VTKMESHBRIDGEWRITERS_EXPORT vtkJMeshWriter : public vtkMeshBridgeWriter {
public:
  static vtkJMeshWriter* New();
  vtkTypeMacro(vtkJMeshWriter, vtkMeshBridgeWriter);

  /// "Plain", the default, "Annotated" or "Compressed".
  meshbridgeTextMacro(ArrayEncoding);
  /// For compressed arrays: "zlib", the default, "gzip", "lzma", "lz4" or "zstd".
  meshbridgeTextMacro(Compression);

protected:
  vtkJMeshWriter() : vtkMeshBridgeWriter("JMesh") {}
};

#endif
