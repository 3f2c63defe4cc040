#pragma once

#include "vtkMeshBridgeWritersModule.h"

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

class vtkCellArray;
class vtkDataSet;
class vtkFieldData;

namespace meshbridge {

/// A copy of any data set, with the groups that its arrays carry.
VTKMESHBRIDGEWRITERS_EXPORT Mesh gridToMesh(vtkDataSet* data, Losses& losses);

/// A copy of point, cell or field data. Arrays must have `tuples` tuples, unless that is -1.
VTKMESHBRIDGEWRITERS_EXPORT Fields copyFields(vtkFieldData* data, Index tuples, Losses& losses);

/// Sets the offsets and the connectivity of the cells.
VTKMESHBRIDGEWRITERS_EXPORT void copyCellArray(vtkCellArray* array, Cells& cells);

VTKMESHBRIDGEWRITERS_EXPORT Cells copyCells(vtkDataSet* data);

} // namespace meshbridge
