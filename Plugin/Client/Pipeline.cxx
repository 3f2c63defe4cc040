#include "Pipeline.h"

#include <vtkSMInputProperty.h>
#include <vtkSMOutputPort.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

#include <set>
#include <string_view>

namespace meshbridge {
namespace {

bool leadsToOurReader(vtkSMProxy* proxy, std::set<vtkSMProxy*>& seen) {
  if (proxy == nullptr || !seen.insert(proxy).second)
    return false;
  if (isOurReader(proxy))
    return true;
  const auto properties =
      vtkSmartPointer<vtkSMPropertyIterator>::Take(proxy->NewPropertyIterator());
  for (properties->Begin(); properties->IsAtEnd() == 0; properties->Next())
    if (auto* input = vtkSMInputProperty::SafeDownCast(properties->GetProperty()))
      for (unsigned int i = 0; i < input->GetNumberOfProxies(); ++i)
        if (leadsToOurReader(input->GetProxy(i), seen))
          return true;
  return false;
}

} // namespace

bool isOurReader(vtkSMProxy* proxy) {
  return proxy != nullptr && proxy->GetProperty("GroupsInfo") != nullptr &&
         proxy->GetProperty("FixInvertedCells") != nullptr;
}

vtkSMProxy* inputOf(vtkSMProxy* proxy) {
  const vtkSMPropertyHelper input(proxy, "Input", true);
  return proxy->GetProperty("Input") != nullptr && input.GetNumberOfElements() > 0
             ? input.GetAsProxy()
             : nullptr;
}

bool comesFromOurReader(vtkSMProxy* proxy) {
  std::set<vtkSMProxy*> seen;
  return leadsToOurReader(proxy, seen);
}

void letGroupTakeBlocks(vtkSMProxy* groupDatasets) {
  const vtkSMPropertyHelper inputs(groupDatasets, "Input");
  vtkSMPropertyHelper type(groupDatasets, "OutputType", true);
  for (unsigned int i = 0; i < inputs.GetNumberOfElements(); ++i) {
    auto* input = vtkSMSourceProxy::SafeDownCast(inputs.GetAsProxy(i));
    if (!comesFromOurReader(input) || type.GetAsInt() != VTK_MULTIBLOCK_DATA_SET)
      continue;
    input->UpdatePipelineInformation();
    const char* name = input->GetOutputPort(inputs.GetOutputPort(i))->GetDataClassName();
    if (name != nullptr && std::string_view(name) == "vtkPartitionedDataSetCollection") {
      type.Set(VTK_PARTITIONED_DATA_SET_COLLECTION);
      groupDatasets->UpdateVTKObjects();
    }
  }
}

} // namespace meshbridge
