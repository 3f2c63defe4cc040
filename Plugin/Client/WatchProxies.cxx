#include "WatchProxies.h"

#include "Advice.h"
#include "Faults.h"
#include "FirstPicture.h"
#include "Legends.h"
#include "Pipeline.h"
#include "Selectors.h"
#include "vtkMeshBridgeFluentSeries.h"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkProcessModule.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

#include <string_view>
#include <utility>

namespace meshbridge {
namespace {

void observe(vtkObject* object, unsigned long event,
             void (*callback)(vtkObject*, unsigned long, void*, void*)) {
  const vtkNew<vtkCallbackCommand> command;
  command->SetCallback(callback);
  object->AddObserver(event, command);
}

std::string_view nameOfProperty(void* property) {
  return property != nullptr ? static_cast<const char*>(property) : "";
}

void onRepresentationChanged(vtkObject* caller, unsigned long, void*, void* property) {
  const std::string_view name = nameOfProperty(property);
  if (name == "LookupTable")
    nameLegend(static_cast<vtkSMProxy*>(caller));
  else if (name == "BlockSelectors" || name == "BlockColors" || name == "BlockOpacities")
    completeSelectors(static_cast<vtkSMProxy*>(caller), name.data());
}

void onExtractBlockChanged(vtkObject* caller, unsigned long, void*, void* property) {
  if (nameOfProperty(property) == "Selectors")
    chooseAssembly(static_cast<vtkSMProxy*>(caller));
}

void onRepresentationUpdated(vtkObject* caller, unsigned long, void*, void*) {
  nameLegend(static_cast<vtkSMProxy*>(caller));
  showThroughSkin(static_cast<vtkSMProxy*>(caller));
}

/// ParaView asks for a reader's information again only when its file name changes. A trace would
/// record the answer as the user's edit, so during one this waits until the data is updated.
void onReaderUpdated(vtkObject* caller, unsigned long event, void*, void*) {
  static bool isBusy = false;
  const bool isTracing = vtkSMTrace::GetActiveTracer() != nullptr;
  if (isTracing != (event == vtkCommand::UpdateDataEvent) || std::exchange(isBusy, true))
    return;
  static_cast<vtkSMSourceProxy*>(caller)->UpdatePipelineInformation();
  isBusy = false;
}

/// The widget of the groups watches their property, but not its domain.
void onGroupsOffered(vtkObject* property, unsigned long, void*, void*) {
  property->InvokeEvent(vtkCommand::UncheckedPropertyModifiedEvent);
}

void watchReader(vtkSMProxy* reader) {
  observe(reader, vtkCommand::UpdateEvent, onReaderUpdated);
  observe(reader, vtkCommand::UpdateDataEvent, onReaderUpdated);
  observe(reader->GetProperty("Groups"), vtkCommand::DomainModifiedEvent, onGroupsOffered);
}

void watchRepresentation(vtkSMProxy* representation) {
  if (!representation->GetSessionProxyManager()->GetInLoadXMLState()) {
    setFirstPicture(representation);
    colorResult(representation);
    showThroughSkin(representation);
  }
  if (comesFromOurReader(inputOf(representation)))
    adaptDisplay(representation);
  observe(representation, vtkCommand::PropertyModifiedEvent, onRepresentationChanged);
  observe(representation, vtkCommand::UpdateDataEvent, onRepresentationUpdated);
  nameLegend(representation);
}

void watchSlice(vtkSMProxy* slice) {
  const vtkNew<vtkCallbackCommand> command;
  command->SetClientData(command.Get());
  command->SetCallback([](vtkObject* caller, unsigned long, void* self, void*) {
    if (warnOfMixedSlice(static_cast<vtkSMProxy*>(caller)))
      caller->RemoveObserver(static_cast<vtkCallbackCommand*>(self));
  });
  slice->AddObserver(vtkCommand::UpdateDataEvent, command);
}

void watchExtractBlock(vtkSMProxy* filter) {
  observe(filter, vtkCommand::PropertyModifiedEvent, onExtractBlockChanged);
  chooseAssembly(filter);
}

void onRegistered(vtkObject*, unsigned long, void*, void* data) {
  const auto* info = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(data);
  if (info == nullptr || info->Type != vtkSMProxyManager::RegisteredProxyInformation::PROXY)
    return;
  vtkSMProxy* proxy = info->Proxy;
  const bool isSource = std::string_view(info->GroupName) == "sources";
  if (vtkSMPVRepresentationProxy::SafeDownCast(proxy) != nullptr &&
      proxy->GetProperty("LookupTable") != nullptr &&
      proxy->GetProperty("ColorArrayName") != nullptr)
    watchRepresentation(proxy);
  else if (isSource && isOurReader(proxy))
    watchReader(proxy);
  else if (isSource && std::string_view(proxy->GetXMLName()) == "Cut")
    watchSlice(proxy);
  else if (isSource && std::string_view(proxy->GetXMLName()) == "ExtractBlock")
    watchExtractBlock(proxy);
  else if (isSource && std::string_view(proxy->GetXMLName()) == "GroupDataSets")
    warnOfGroupedBlocks(proxy);
}

} // namespace

void watchProxies() {
  vtkMeshBridgeFluentSeries::Install();
  const auto process = vtkProcessModule::GetProcessType();
  if (process == vtkProcessModule::PROCESS_CLIENT || process == vtkProcessModule::PROCESS_BATCH)
    observe(vtkSMProxyManager::GetProxyManager(), vtkCommand::RegisterEvent, onRegistered);
}

} // namespace meshbridge
