#include "SliceWarning.h"

#include "Pipeline.h"
#include "vtkMeshBridgeCategories.h"

#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

namespace meshbridge {

bool warnOfMixedSlice(vtkSMProxy* slice) {
  if (vtkSMPropertyHelper(slice, "Triangulate the slice", true).GetAsInt() == 0 ||
      !comesFromOurReader(slice))
    return false;
  const vtkNew<vtkMeshBridgeCategories> output;
  slice->GatherInformation(output);
  if (!output->IsMixedSurface())
    return false;
  vtkOutputWindowDisplayWarningText(
      "MeshBridge", 0,
      "Slice can give cells the wrong group and values where one grid has cells of several "
      "dimensions, as here. Set the reader's OutputType to Blocks, or tick one of its Dimensions.",
      slice);
  return true;
}

} // namespace meshbridge
