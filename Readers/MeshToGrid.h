#pragma once

#include "vtkMeshBridgeReadersModule.h"

#include "Core/Format/ReadSession.h"

class vtkDataObject;
class vtkFieldData;
class vtkUnstructuredGrid;

namespace meshbridge {

/// Fills an empty grid with a mesh, whose arrays it adopts without a copy.
VTKMESHBRIDGEREADERS_EXPORT void meshToGrid(Mesh mesh, vtkUnstructuredGrid* grid);

/// The same for a mesh that is laid out already.
VTKMESHBRIDGEREADERS_EXPORT void adoptGrid(Grid arrays, vtkUnstructuredGrid* grid);

/// Fills an empty grid or collection of blocks with a frame. One without a mesh shows nothing.
VTKMESHBRIDGEREADERS_EXPORT void showFrame(Frame frame, vtkDataObject* output);

/// Adds fields to point, cell or field data, without a copy. Menus offer only those of the role
/// Data.
VTKMESHBRIDGEREADERS_EXPORT void addFields(Fields fields, vtkFieldData* data);

} // namespace meshbridge
