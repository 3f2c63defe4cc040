#include "vtkMSHReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMSHReader);
