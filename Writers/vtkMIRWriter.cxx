#include "vtkMIRWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMIRWriter);

vtkMIRWriter::vtkMIRWriter() : vtkMeshBridgeWriter("MIR") {}
