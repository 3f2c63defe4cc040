#pragma once

#include "vtkMeshBridgeReadersModule.h"

#include "Core/Model/Mesh.h"

class vtkFieldData;
class vtkUnstructuredGrid;

namespace meshbridge {

/// Fills an empty grid with a mesh, whose arrays it adopts without a copy.
VTKMESHBRIDGEREADERS_EXPORT void meshToGrid(Mesh mesh, vtkUnstructuredGrid* grid);

/// Adds fields to point, cell or field data, without a copy.
VTKMESHBRIDGEREADERS_EXPORT void addFields(Fields fields, vtkFieldData* data);

} // namespace meshbridge
