#include "vtkMeshBridgeFluentSeries.h"

#include "Core/Format/Registry.h"

#include <vtkCallbackCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVSessionBase.h>
#include <vtkPVXMLElement.h>
#include <vtkProcessModule.h>
#include <vtkSIProxyDefinitionManager.h>
#include <vtkSessionIterator.h>
#include <vtkSmartPointer.h>

#include <string_view>

namespace {

void replaceFluentSeries() {
  const auto sessions = vtkSmartPointer<vtkSessionIterator>::Take(
      vtkProcessModule::GetProcessModule()->NewSessionIterator());
  for (sessions->InitTraversal(); !sessions->IsDoneWithTraversal(); sessions->GoToNextItem()) {
    auto* session = vtkPVSessionBase::SafeDownCast(sessions->GetCurrentSession());
    if (session == nullptr || session->GetProxyDefinitionManager() == nullptr)
      continue;
    vtkPVXMLElement* fluent =
        session->GetProxyDefinitionManager()->GetProxyDefinition("sources", "FLUENTReader", false);
    if (fluent != nullptr &&
        std::string_view(fluent->GetAttributeOrEmpty("class")) == "vtkFileSeriesReader")
      fluent->SetAttribute("class", "vtkMeshBridgeFluentSeries");
  }
}

} // namespace

vtkStandardNewMacro(vtkMeshBridgeFluentSeries);

void vtkMeshBridgeFluentSeries::Install() {
  const vtkNew<vtkCallbackCommand> command;
  command->SetCallback([](vtkObject*, unsigned long, void*, void*) { replaceFluentSeries(); });
  vtkProcessModule::GetProcessModule()->AddObserver(vtkCommand::ConnectionCreatedEvent, command);
  replaceFluentSeries();
}

int vtkMeshBridgeFluentSeries::CanReadFile(const char* name) {
  const bool isGmshs = name != nullptr && meshbridge::canRead(meshbridge::formatNamed("MSH"), name);
  return isGmshs ? 0 : this->Superclass::CanReadFile(name);
}
