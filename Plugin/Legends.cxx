#include "Legends.h"

#include "vtkMeshBridgeCategories.h"

#include "Core/Compare/Compare.h"
#include "Core/Model/Names.h"

#include <vtkNew.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkWeakPointer.h>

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

Categories categoriesOf(vtkSMProxy* representation, const std::string& array) {
  const vtkSMPropertyHelper input(representation, "Input");
  const bool isGroup = array == names::groupId;
  const vtkNew<vtkMeshBridgeCategories> found;
  found->Ask(static_cast<int>(input.GetOutputPort()), array.c_str(),
             isGroup ? names::groupNames : names::statusNames);
  if (input.GetAsProxy() != nullptr)
    input.GetAsProxy()->GatherInformation(found);
  Categories categories = found->GetNames();
  for (auto& [value, name] : categories)
    name = !name.empty() ? name : (value < 0 ? "(no group)" : std::to_string(value));
  for (int status = 0; !isGroup && !categories.empty() && status < sizeOf(statusNames); ++status)
    categories[status] = statusNames.at(status);
  return categories;
}

/// What a map was last given here. As long as that serves, the user's own names and colours stay.
Categories& recordOf(vtkSMProxy* map) {
  static std::map<vtkSMProxy*, std::pair<vtkWeakPointer<vtkSMProxy>, Categories>> records;
  std::erase_if(records, [](const auto& record) { return record.second.first == nullptr; });
  return records.try_emplace(map, map, Categories()).first->second.second;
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

/// Rank 0 is grey, for nothing to see. Past the palette, colours repeat in paler shades.
void appendColor(int rank, std::vector<double>& colors) {
  constexpr std::array<unsigned, 12> palette{0xBBBBBB, 0x4477AA, 0xEE7733, 0x228833,
                                             0xCC3311, 0x66CCEE, 0xAA3377, 0xCCBB44,
                                             0x332288, 0x44AA99, 0xEE99AA, 0x882255};
  const int round = rank <= 0 ? 0 : (rank - 1) / 11;
  const unsigned color = palette.at(rank <= 0 ? 0 : 1 + (rank - 1) % 11);
  const double fade = std::fmod(0.37 * round, 0.8);
  for (const int shift : {16, 8, 0})
    colors.push_back(fade + (1 - fade) * (color >> shift & 0xFF) / 255);
}

/// With no categories, the map becomes a continuous one.
void setCategories(vtkSMProxy* map, const Categories& categories, int greyValue) {
  std::vector<std::string> annotations;
  std::vector<double> colors;
  for (const auto& [value, name] : categories) {
    annotations.insert(annotations.end(), {std::to_string(value), name});
    appendColor(value - greyValue, colors);
  }
  vtkSMStringVectorProperty::SafeDownCast(map->GetProperty("Annotations"))
      ->SetElements(annotations);
  if (!colors.empty())
    vtkSMPropertyHelper(map, "IndexedColors")
        .Set(colors.data(), static_cast<unsigned int>(colors.size()));
  vtkSMPropertyHelper(map, "IndexedLookup").Set(categories.empty() ? 0 : 1);
  map->UpdateVTKObjects();
  recordOf(map) = categories;
}

void annotate(vtkSMProxy* representation, const std::string& array) {
  Categories wanted = categoriesOf(representation, array);
  Categories& present = recordOf(mapOf(representation));
  if (std::includes(present.begin(), present.end(), wanted.begin(), wanted.end()))
    return;
  // A map that has names, but not from here, has them from the user or a state file.
  if (present.empty() &&
      vtkSMPropertyHelper(mapOf(representation), "Annotations").GetNumberOfElements() > 0) {
    present = wanted;
    return;
  }
  const auto agrees = [&](const auto& entry) {
    return !present.contains(entry.first) || present.at(entry.first) == entry.second;
  };
  if (isShared(representation)) {
    if (!present.empty() && std::all_of(wanted.begin(), wanted.end(), agrees) &&
        wanted.size() <= vtkMeshBridgeCategories::Most)
      wanted.insert(present.begin(), present.end());
    else
      giveOwnMap(representation, array);
  }
  if (wanted.size() > vtkMeshBridgeCategories::Most)
    wanted.clear();
  setCategories(mapOf(representation), wanted, array == names::groupId ? -1 : 0);
}

} // namespace

void nameLegend(vtkSMProxy* representation) {
  // Giving the representation a map of its own calls this again.
  static bool isBusy = false;
  const std::string array = colorArrayOf(representation);
  if ((array != names::groupId && array != names::status && array != names::pointStatus) ||
      mapOf(representation) == nullptr ||
      representation->GetSessionProxyManager()->GetInLoadXMLState() || std::exchange(isBusy, true))
    return;
  annotate(representation, array);
  isBusy = false;
}

} // namespace meshbridge
