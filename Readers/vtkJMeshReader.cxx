#include "vtkJMeshReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkJMeshReader);
