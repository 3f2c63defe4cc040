#include "Advice.h"

#include "Pipeline.h"
#include "vtkMeshBridgeCategories.h"

#include "Plugin/Compatibility.h"

#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkSMOutputPort.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <string_view>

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

void warnOfGroupedBlocks(vtkSMProxy* groupDatasets) {
  if (!groupDatasetsSkipsBlocks)
    return;
  const vtkSMPropertyHelper inputs(groupDatasets, "Input");
  for (unsigned int i = 0; i < inputs.GetNumberOfElements(); ++i) {
    auto* input = vtkSMSourceProxy::SafeDownCast(inputs.GetAsProxy(i));
    if (!comesFromOurReader(input))
      continue;
    input->UpdatePipelineInformation();
    const char* name = input->GetOutputPort(inputs.GetOutputPort(i))->GetDataClassName();
    if (name != nullptr && std::string_view(name) == "vtkPartitionedDataSetCollection") {
      vtkOutputWindowDisplayWarningText(
          "MeshBridge", 0,
          "This ParaView's Group Datasets skips Blocks. Set the readers' OutputType to Grid, or "
          "apply Convert To MultiBlock to each input first.",
          groupDatasets);
      return;
    }
  }
}

} // namespace meshbridge
