#include "vtkRenameGroups.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkRenameGroups);
