#pragma once

#include "vtkMeshBridgeWritersModule.h"

#include "Core/Grid/Grid.h"

class vtkCellArray;
class vtkDataSet;
class vtkFieldData;

namespace meshbridge {

/// Sets the offsets and the connectivity of the cells.
VTKMESHBRIDGEWRITERS_EXPORT void copyCellArray(vtkCellArray* array, Cells& cells);

VTKMESHBRIDGEWRITERS_EXPORT Cells copyCells(vtkDataSet* data);

/// The arrays of any data set as those of an unstructured grid, with the given field data.
Grid copyGrid(vtkDataSet* data, vtkFieldData* fieldData, Losses& losses);

} // namespace meshbridge
