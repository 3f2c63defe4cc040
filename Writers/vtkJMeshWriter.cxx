#include "vtkJMeshWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkJMeshWriter);
