#include "vtkH5MReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkH5MReader);

vtkH5MReader::vtkH5MReader() : vtkMeshBridgeReader("H5M") {}
