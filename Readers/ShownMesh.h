#pragma once

#include "Core/Format/ReadSession.h"

#include <vtkDataAssembly.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

namespace meshbridge {

/// The VTK objects of a reader's mesh, which its time steps share.
class ShownMesh {
public:
  /// Fills a vtkUnstructuredGrid or a vtkPartitionedDataSetCollection.
  void show(Frame frame, vtkDataObject* output);
  /// Blocks get one empty grid, without which ParaView would find no filter or writer for them.
  static void showNothing(vtkDataObject* output);
  void clear() { *this = {}; }

private:
  void adopt(Blocks mesh);

  std::vector<vtkSmartPointer<vtkUnstructuredGrid>> grids_;
  std::vector<std::string> names_;
  vtkSmartPointer<vtkDataAssembly> assembly_;
};

} // namespace meshbridge
