#pragma once

#include <vtkIdList.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>
#include <vtkWeakPointer.h>

#include <vector>

namespace meshbridge {

/// Spares ParaView its slow search for the surface of a large mesh, by giving it only the skin.
class Skinner {
public:
  /// Replaces the cells of the grids by their skins, if all are linear and there are many. Returns
  /// whether it did. A skin is kept for the next call, as time steps share their cells.
  bool reduce(const std::vector<vtkUnstructuredGrid*>& grids);

  /// Makes the surface that ParaView has made of them refer to the cells that they had before.
  static void restoreCellIds(vtkDataObject* surface);

private:
  struct Known {
    vtkWeakPointer<vtkCellArray> source;
    vtkMTimeType time;
    vtkSmartPointer<vtkUnstructuredGrid> skin;
    vtkSmartPointer<vtkIdList> parents;
  };
  Known skinFor(vtkUnstructuredGrid* grid) const;

  std::vector<Known> known_;
};

} // namespace meshbridge
