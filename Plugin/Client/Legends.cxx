#include "Legends.h"

#include "vtkMeshBridgeCategories.h"

#include "Core/Grid/Legend.h"

#include <vtkNew.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <utility>

namespace meshbridge {
namespace {

using Categories = std::map<int, std::string>;

std::string colorArrayOf(vtkSMProxy* representation) {
  const char* name =
      vtkSMPropertyHelper(representation, "ColorArrayName", true).GetInputArrayNameToProcess();
  return name != nullptr ? name : "";
}

vtkSMProxy* mapOf(vtkSMProxy* representation) {
  return vtkSMPropertyHelper(representation, "LookupTable", true).GetAsProxy();
}

/// What a map was last given here, and for whom. As long as that serves, the map is left as it is.
struct Usage {
  vtkWeakPointer<vtkSMProxy> map;
  Categories categories = {};
  vtkWeakPointer<vtkSMProxy> lastUser = {};
};

Usage& usageOf(vtkSMProxy* map) {
  static std::map<vtkSMProxy*, Usage> usages;
  std::erase_if(usages, [](const auto& usage) { return usage.second.map == nullptr; });
  return usages.try_emplace(map, Usage{map}).first->second;
}

Categories& recordOf(vtkSMProxy* map) {
  return usageOf(map).categories;
}

bool wasLastFor(vtkSMProxy* representation) {
  return usageOf(mapOf(representation)).lastUser == representation;
}

/// Whether another mesh is shown with the same map.
bool isShared(vtkSMProxy* representation) {
  const vtkNew<vtkSMProxyIterator> others;
  others->SetSessionProxyManager(representation->GetSessionProxyManager());
  others->SetModeToOneGroup();
  for (others->Begin("representations"); others->IsAtEnd() == 0; others->Next())
    if (vtkSMProxy* other = others->GetProxy();
        other != representation && vtkSMPVRepresentationProxy::SafeDownCast(other) != nullptr &&
        mapOf(other) == mapOf(representation) &&
        colorArrayOf(other) == colorArrayOf(representation))
      return true;
  return false;
}

void giveOwnMap(vtkSMProxy* representation, const std::string& array) {
  const std::string name =
      "Separate_" + std::string(representation->GetGlobalIDAsString()) + "_" + array;
  vtkSMPropertyHelper(representation, "UseSeparateColorMap").Set(1);
  vtkSMPropertyHelper(representation, "LookupTable")
      .Set(vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
          name.c_str(), representation->GetSessionProxyManager()));
  representation->UpdateVTKObjects();
}

/// The texts and colours of a map, by value.
using Entries = std::map<int, std::pair<std::string, std::vector<double>>>;

Entries entriesOf(vtkSMProxy* map) {
  const vtkSMPropertyHelper annotations(map, "Annotations");
  const std::vector<double> colors = vtkSMPropertyHelper(map, "IndexedColors").GetDoubleArray();
  Entries entries;
  for (unsigned int i = 0;
       2 * i + 1 < annotations.GetNumberOfElements() && 3 * i + 2 < colors.size(); ++i)
    entries[std::atoi(annotations.GetAsString(2 * i))] = {annotations.GetAsString(2 * i + 1),
                                                          {&colors[3 * i], &colors[3 * i] + 3}};
  return entries;
}

/// A category that the map has already keeps the text and colour that the user may have given it.
/// With no categories, the map becomes a continuous one.
void setCategories(vtkSMProxy* map, const Categories& categories, const std::string& array) {
  Categories& record = recordOf(map);
  const Entries before = entriesOf(map);
  std::vector<std::string> annotations;
  std::vector<double> colors;
  for (const auto& [value, name] : categories) {
    const bool stays = before.contains(value) && record.contains(value) && record[value] == name;
    annotations.insert(annotations.end(),
                       {std::to_string(value), stays ? before.at(value).first : name});
    if (stays)
      colors.insert(colors.end(), before.at(value).second.begin(), before.at(value).second.end());
    else
      for (const double channel : Legend::colorOf(array, value))
        colors.push_back(channel);
  }
  vtkSMStringVectorProperty::SafeDownCast(map->GetProperty("Annotations"))
      ->SetElements(annotations);
  if (!colors.empty())
    vtkSMPropertyHelper(map, "IndexedColors")
        .Set(colors.data(), static_cast<unsigned int>(colors.size()));
  vtkSMPropertyHelper(map, "IndexedLookup").Set(categories.empty() ? 0 : 1);
  map->UpdateVTKObjects();
  record = categories;
}

/// Arrays of one name share a map, so one that is not ours may have got our categories.
void leaveAlone(vtkSMProxy* representation, const std::string& array) {
  if (recordOf(mapOf(representation)).empty())
    return;
  if (isShared(representation))
    giveOwnMap(representation, array);
  else
    setCategories(mapOf(representation), {}, array);
  static_cast<vtkSMPVRepresentationProxy*>(representation)->RescaleTransferFunctionToDataRange();
}

void annotate(vtkSMProxy* representation, const std::string& array, Categories wanted) {
  Categories& present = recordOf(mapOf(representation));
  if (std::includes(present.begin(), present.end(), wanted.begin(), wanted.end()))
    return;
  // A map that has names, but not from here, has them from the user or a state file.
  if (present.empty() &&
      vtkSMPropertyHelper(mapOf(representation), "Annotations").GetNumberOfElements() > 0) {
    present = wanted;
    return;
  }
  const bool agrees = std::all_of(wanted.begin(), wanted.end(), [&](const auto& entry) {
    return !present.contains(entry.first) || present.at(entry.first) == entry.second;
  });
  const bool fits = wanted.size() <= vtkMeshBridgeCategories::Most;
  const bool isOthersToo = isShared(representation);
  if (!present.empty() && agrees && fits && (isOthersToo || wasLastFor(representation)))
    wanted.insert(present.begin(), present.end());
  else if (isOthersToo)
    giveOwnMap(representation, array);
  setCategories(mapOf(representation), fits ? wanted : Categories(), array);
}

} // namespace

void nameLegend(vtkSMProxy* representation) {
  // Giving the representation a map of its own calls this again.
  static bool isBusy = false;
  const std::string array = colorArrayOf(representation);
  const vtkSMPropertyHelper input(representation, "Input");
  if (Legend::tablesFor(array).empty() || mapOf(representation) == nullptr ||
      input.GetAsProxy() == nullptr ||
      representation->GetSessionProxyManager()->GetInLoadXMLState() || std::exchange(isBusy, true))
    return;
  const vtkNew<vtkMeshBridgeCategories> found;
  found->Ask(static_cast<int>(input.GetOutputPort()), array.c_str());
  input.GetAsProxy()->GatherInformation(found);
  if (found->IsForeign())
    leaveAlone(representation, array);
  else
    annotate(representation, array, found->GetNames());
  usageOf(mapOf(representation)).lastUser = representation;
  isBusy = false;
}

} // namespace meshbridge
