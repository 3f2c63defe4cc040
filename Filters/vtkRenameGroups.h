/**
 * @class vtkRenameGroups
 * @brief Renames and joins groups, and moves DAGMC volumes to other materials.
 *
 * The output is a grid, or on one rank a collection of blocks if the input is.
 */
#ifndef vtkRenameGroups_h
#define vtkRenameGroups_h

#include "vtkMeshBridgeFilter.h"

class VTKMESHBRIDGEFILTERS_EXPORT vtkRenameGroups : public vtkMeshBridgeFilter {
public:
  static vtkRenameGroups* New();
  vtkTypeMacro(vtkRenameGroups, vtkMeshBridgeFilter);

  // Core declares this option, with its help.
  meshbridgeListMacro(Rename);

protected:
  vtkRenameGroups() : vtkMeshBridgeFilter("RenameGroups", "Rename Groups") {}
};

#endif
