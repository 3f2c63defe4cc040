#include "vtkMIXDWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMIXDWriter);
