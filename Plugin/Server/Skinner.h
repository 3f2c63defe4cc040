#pragma once

#include "Core/Base/Buffer.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <vector>

namespace meshbridge {

/// Spares ParaView its slow search for the surface of a large mesh, by giving it the skin.
class Skinner {
public:
  /// Starts an update. What the last one has not used is forgotten.
  void begin();
  /// The skin of a grid with its data, or null if it has curved, hidden or unusual cells. Its
  /// cells are kept for the next update, as time steps share them.
  vtkSmartPointer<vtkPolyData> surfaceOf(vtkUnstructuredGrid* grid);

  /// Makes what ParaView has made of such skins refer to the cells and points of their grids.
  static void finish(vtkDataObject* surface);

private:
  struct Known {
    vtkWeakPointer<vtkCellArray> source;
    vtkMTimeType time = 0;
    vtkNew<vtkPolyData> skin;
    Buffer<Index> cells; ///< of the grid, for each of the skin's
    Buffer<Index> points;
  };
  static std::shared_ptr<Known> findSkin(vtkUnstructuredGrid* grid);

  std::vector<std::shared_ptr<Known>> earlier_;
  std::vector<std::shared_ptr<Known>> used_;
};

} // namespace meshbridge
