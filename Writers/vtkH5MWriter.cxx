#include "vtkH5MWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkH5MWriter);

vtkH5MWriter::vtkH5MWriter() : vtkMeshBridgeWriter("H5M") {}
