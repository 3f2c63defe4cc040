#include "Pipeline.h"

#include <vtkSMInputProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxy.h>
#include <vtkSmartPointer.h>

#include <set>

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

} // namespace meshbridge
