#include "Selectors.h"

#include "Pipeline.h"

#include <vtkDataAssembly.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>

#include <algorithm>
#include <set>
#include <string_view>

namespace meshbridge {
namespace {

/// Null unless the input has our tree of groups.
vtkPVDataInformation* blocksOfInput(vtkSMProxy* proxy) {
  auto* input = vtkSMSourceProxy::SafeDownCast(inputOf(proxy));
  if (!comesFromOurReader(input) || proxy->GetSessionProxyManager()->GetInLoadXMLState())
    return nullptr;
  vtkPVDataInformation* data =
      input->GetDataInformation(vtkSMPropertyHelper(proxy, "Input").GetOutputPort());
  const bool isOurs = data != nullptr && data->GetDataAssembly() != nullptr &&
                      data->GetHierarchy() != nullptr &&
                      std::string_view(data->GetDataAssembly()->GetRootNodeName()) == "MeshBridge";
  return isOurs ? data : nullptr;
}

bool allSelectSomething(const std::vector<std::string>& selectors, vtkDataAssembly* tree) {
  return std::all_of(selectors.begin(), selectors.end(), [&](const std::string& selector) {
    return !tree->SelectNodes({selector}).empty();
  });
}

/// The paths in the list of blocks that a selector means in the tree, but does not reach itself.
std::vector<std::string> missedBlocks(const std::string& selector, vtkPVDataInformation* data) {
  vtkDataAssembly* tree = data->GetDataAssembly();
  vtkDataAssembly* list = data->GetHierarchy();
  const std::vector<int> reached = list->SelectNodes({selector});
  std::vector<std::string> paths;
  if (std::find(reached.begin(), reached.end(), 0) != reached.end())
    return paths;
  const std::vector<int> nodes = list->GetChildNodes(0, false);
  for (const unsigned int block : tree->GetDataSetIndices(tree->SelectNodes({selector})))
    if (block < nodes.size() &&
        std::find(reached.begin(), reached.end(), nodes[block]) == reached.end())
      paths.push_back(list->GetNodePath(nodes[block]));
  return paths;
}

} // namespace

void chooseAssembly(vtkSMProxy* extractBlock) {
  auto* selectors = vtkSMStringVectorProperty::SafeDownCast(extractBlock->GetProperty("Selectors"));
  if (selectors == nullptr || !comesFromOurReader(extractBlock) ||
      extractBlock->GetSessionProxyManager()->GetInLoadXMLState())
    return;
  // A script may not have updated the input yet.
  if (auto* input = vtkSMSourceProxy::SafeDownCast(inputOf(extractBlock));
      input != nullptr && input->GetDataInformation()->GetNumberOfDataSets() == 0)
    input->UpdatePipeline();
  vtkPVDataInformation* data = blocksOfInput(extractBlock);
  if (data == nullptr)
    return;
  if (allSelectSomething(selectors->GetElements(), data->GetDataAssembly()))
    vtkSMPropertyHelper(extractBlock, "Assembly").Set("Assembly");
  else if (allSelectSomething(selectors->GetElements(), data->GetHierarchy()))
    vtkSMPropertyHelper(extractBlock, "Assembly").Set("Hierarchy");
  extractBlock->UpdateVTKObjects();
}

void completeSelectors(vtkSMProxy* representation, const char* property) {
  auto* list = vtkSMStringVectorProperty::SafeDownCast(representation->GetProperty(property));
  vtkPVDataInformation* data = list != nullptr ? blocksOfInput(representation) : nullptr;
  if (data == nullptr)
    return;
  // Each entry is a selector and then its values.
  const std::size_t width = std::max(list->GetNumberOfElementsPerCommand(), 1);
  const std::vector<std::string> given = list->GetElements();
  std::set<std::string> known(given.begin(), given.end());
  std::vector<std::string> all = given;
  for (std::size_t at = 0; at + width <= given.size(); at += width)
    for (const std::string& path : missedBlocks(given[at], data))
      if (known.insert(path).second) {
        all.push_back(path);
        all.insert(all.end(), &given[at] + 1, &given[at] + width);
      }
  if (all != given)
    list->SetElements(all);
}

} // namespace meshbridge
