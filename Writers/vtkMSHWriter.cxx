#include "vtkMSHWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMSHWriter);
