#include "vtkMIXDReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMIXDReader);
