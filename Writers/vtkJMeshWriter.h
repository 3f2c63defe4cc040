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

  // Core declares these options, with their defaults and help.
  meshbridgeTextMacro(ArrayEncoding);
  meshbridgeTextMacro(Compression);

protected:
  vtkJMeshWriter() : vtkMeshBridgeWriter("JMesh") {}
};

#endif
