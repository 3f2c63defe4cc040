#include "vtkMeasureVolumes.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMeasureVolumes);
