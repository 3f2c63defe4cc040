#include "FirstPicture.h"

#include "Pipeline.h"

#include "Plugin/Compatibility.h"

#include <vtkClientServerStream.h>
#include <vtkDataAssembly.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>

#include <set>

namespace meshbridge {
namespace {

void hideBlocks(vtkSMProxy* representation, vtkSMSourceProxy* reader, const std::set<int>& hidden) {
  auto* selectors =
      vtkSMStringVectorProperty::SafeDownCast(representation->GetProperty("BlockSelectors"));
  vtkDataAssembly* hierarchy = reader->GetDataInformation()->GetHierarchy();
  if (hidden.empty() || selectors == nullptr || hierarchy == nullptr)
    return;
  std::vector<std::string> shown;
  int block = 0;
  for (const int node : hierarchy->GetChildNodes(0, false))
    if (!hidden.contains(block++))
      shown.push_back(hierarchy->GetNodePath(node));
  if (representation->GetProperty(selectorTreeProperty) != nullptr)
    vtkSMPropertyHelper(representation, selectorTreeProperty).Set("Hierarchy");
  selectors->SetElements(shown);
}

} // namespace

void setFirstPicture(vtkSMProxy* representation) {
  auto* reader = vtkSMSourceProxy::SafeDownCast(inputOf(representation));
  if (!isOurReader(reader))
    return;
  auto* picture = vtkSMStringVectorProperty::SafeDownCast(reader->GetProperty("FirstPicture"));
  reader->UpdatePropertyInformation(picture);
  const std::vector<std::string>& words = picture->GetElements();
  if (words.size() < 2)
    return;
  vtkSMPropertyHelper(representation, "ColorArrayName")
      .SetInputArrayToProcess(words[0] == "POINTS" ? vtkDataObject::POINT : vtkDataObject::CELL,
                              words[1].c_str());
  std::set<int> hidden;
  for (std::size_t i = 2; i < words.size(); ++i)
    hidden.insert(std::stoi(words[i]));
  hideBlocks(representation, reader, hidden);
  representation->UpdateVTKObjects();
}

void adaptDisplay(vtkSMProxy* representation) {
  // This property belongs to the part that draws surfaces, which has no public accessor.
  vtkSMProperty* subdivision = representation->GetProperty("NonlinearSubdivisionLevel");
  if (subdivision == nullptr)
    return;
  vtkSMProxy* surface = subdivision->GetParent();
  surface->UpdateVTKObjects();
  vtkSMSession* session = representation->GetSession();
  const vtkClientServerID display(session->GetNextGlobalUniqueIdentifier());
  vtkClientServerStream stream;
  stream << vtkClientServerStream::New << "vtkMeshBridgeDisplay" << display
         << vtkClientServerStream::End;
  stream << vtkClientServerStream::Invoke << display << "Adapt" << VTKOBJECT(surface)
         << vtkClientServerStream::End;
  stream << vtkClientServerStream::Delete << display << vtkClientServerStream::End;
  session->ExecuteStream(surface->GetLocation(), stream);
}

} // namespace meshbridge
