// Everything that differs between versions of VTK.
#pragma once

#include "vtkMeshBridgeCommonModule.h"

#include "Core/Grid/Grid.h"

#include <vtkSmartPointer.h>

class vtkAbstractArray;
class vtkCellArray;
class vtkUnstructuredGrid;

namespace meshbridge {

/// This VTK's: Mirrored up to 9.6.
VTKMESHBRIDGECOMMON_EXPORT WedgeSense wedgeSense();

/// Converts between Core's sense of wedges and this VTK's, either way.
VTKMESHBRIDGECOMMON_EXPORT void matchWedgeSense(Cells& cells);

/// An empty array of one of VTK's types, a QuickArray where this VTK allows it.
VTKMESHBRIDGECOMMON_EXPORT vtkSmartPointer<vtkAbstractArray> newArray(int type);

/// The faces of a polyhedron in a grid.
VTKMESHBRIDGECOMMON_EXPORT Faces polyhedronFaces(vtkUnstructuredGrid* grid, Index cell);

/// The type of each cell of a grid. They may be any of VTK's.
VTKMESHBRIDGECOMMON_EXPORT Buffer<CellType> cellTypesOf(vtkUnstructuredGrid* grid);

/// Takes the offsets and the connectivity out of the cells.
VTKMESHBRIDGECOMMON_EXPORT vtkSmartPointer<vtkCellArray> adoptCellArray(Cells& cells);

/// Gives the cells to a grid, without a copy unless there are polyhedra.
VTKMESHBRIDGECOMMON_EXPORT void adoptCells(vtkUnstructuredGrid* grid, Cells cells);

} // namespace meshbridge
