#include "vtkMIRReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMIRReader);

vtkMIRReader::vtkMIRReader() : vtkMeshBridgeReader("MIR") {}
