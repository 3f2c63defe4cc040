#include "vtkCheckMesh.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkCheckMesh);
