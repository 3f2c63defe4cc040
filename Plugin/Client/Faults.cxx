#include "Faults.h"

#include "Pipeline.h"

#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMSourceProxy.h>

#include <array>
#include <vector>

namespace meshbridge {
namespace {

/// The hint MeshBridgeResult of a filter tells its array, and its ports for faults.
vtkPVXMLElement* resultHintOf(vtkSMProxy* filter) {
  return filter != nullptr && filter->GetHints() != nullptr
             ? filter->GetHints()->FindNestedElementByName("MeshBridgeResult")
             : nullptr;
}

int portNamed(vtkPVXMLElement* hint, const char* name) {
  int port = -1;
  hint->GetScalarAttribute(name, &port);
  return port;
}

int portOf(vtkSMProxy* representation) {
  return static_cast<int>(vtkSMPropertyHelper(representation, "Input").GetOutputPort());
}

std::vector<vtkSMProxy*> meshesShownOf(vtkSMProxy* filter) {
  std::vector<vtkSMProxy*> found;
  const vtkNew<vtkSMProxyIterator> all;
  all->SetSessionProxyManager(filter->GetSessionProxyManager());
  all->SetModeToOneGroup();
  for (all->Begin("representations"); all->IsAtEnd() == 0; all->Next())
    if (vtkSMProxy* other = all->GetProxy();
        inputOf(other) == filter && portOf(other) == 0 && other->GetProperty("Opacity") != nullptr)
      found.push_back(other);
  return found;
}

} // namespace

void colorResult(vtkSMProxy* representation) {
  vtkPVXMLElement* hint = resultHintOf(inputOf(representation));
  if (hint == nullptr)
    return;
  const bool isMissing = portOf(representation) == portNamed(hint, "missing");
  vtkSMPropertyHelper(representation, "ColorArrayName")
      .SetInputArrayToProcess(vtkDataObject::CELL, isMissing ? "" : hint->GetAttribute("array"));
  constexpr std::array magenta{1.0, 0.0, 0.8};
  if (isMissing)
    for (const char* name : {"DiffuseColor", "AmbientColor"})
      vtkSMPropertyHelper(representation, name).Set(magenta.data(), 3);
  representation->UpdateVTKObjects();
}

void showThroughSkin(vtkSMProxy* representation) {
  constexpr const char* mark = "MeshBridgeTranslucent";
  constexpr double faint = 0.2;
  auto* filter = vtkSMSourceProxy::SafeDownCast(inputOf(representation));
  vtkPVXMLElement* hint = resultHintOf(filter);
  if (hint == nullptr || portOf(representation) == 0)
    return;
  bool hasFaults = false;
  for (const int port : {portNamed(hint, "faulty"), portNamed(hint, "missing")})
    hasFaults =
        hasFaults || (port >= 0 && filter->GetDataInformation(port)->GetNumberOfCells() > 0);
  // An opacity that the user has chosen stays.
  for (vtkSMProxy* mesh : meshesShownOf(filter)) {
    if (mesh->HasAnnotation(mark) == hasFaults)
      continue;
    mesh->SetAnnotation(mark, hasFaults ? "1" : nullptr);
    vtkSMPropertyHelper opacity(mesh, "Opacity");
    if (opacity.GetAsDouble() == (hasFaults ? 1 : faint))
      opacity.Set(hasFaults ? faint : 1);
    mesh->UpdateVTKObjects();
  }
}

} // namespace meshbridge
