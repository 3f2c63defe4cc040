#include "Legends.h"

#include "Core/Compare/Compare.h"
#include "Core/Model/Names.h"

#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>

namespace meshbridge {
namespace {

using Strings = std::vector<std::string>;

/// A colour map has no more distinct colours than this, and a legend no more room.
constexpr int mostCategories = 256;

std::string colorArrayOf(vtkSMProxy* representation) {
  const char* name =
      vtkSMPropertyHelper(representation, "ColorArrayName").GetInputArrayNameToProcess();
  return name != nullptr ? name : "";
}

/// A value, its name, the next value, ... Empty if the array is not one of ours.
Strings annotationsFor(vtkSMProxy* representation) {
  const std::string array = colorArrayOf(representation);
  const bool isGroup = array == names::groupId;
  const vtkSMPropertyHelper input(representation, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (source == nullptr || (!isGroup && array != names::status && array != names::pointStatus))
    return {};
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  vtkPVArrayInformation* table = data->GetFieldDataInformation()->GetArrayInformation(
      isGroup ? names::groupNames : names::statusNames);
  vtkPVArrayInformation* ids = data->GetCellDataInformation()->GetArrayInformation(names::groupId);
  if (table == nullptr || (isGroup && ids == nullptr))
    return {};
  const int first = isGroup ? static_cast<int>(std::max(ids->GetComponentRange(0)[0], -1.0)) : 0;
  const int last = isGroup
                       ? static_cast<int>(std::min<double>(ids->GetComponentRange(0)[1], INT32_MAX))
                       : table->GetNumberOfStringValues() - 1;
  Strings annotations;
  for (int value = first;
       value <= last && last - first < mostCategories && last < table->GetNumberOfStringValues();
       ++value) {
    annotations.push_back(std::to_string(value));
    annotations.emplace_back(value < 0 ? "(no group)" : table->GetStringValue(value));
  }
  return annotations;
}

std::vector<double> colorsFor(const Strings& annotations, bool isGroup) {
  // Grey stands for nothing to see.
  constexpr std::array<unsigned, 12> palette{0xBBBBBB, 0x4477AA, 0xEE7733, 0x228833,
                                             0xCC3311, 0x66CCEE, 0xAA3377, 0xCCBB44,
                                             0x332288, 0x44AA99, 0xEE99AA, 0x882255};
  std::vector<double> colors;
  for (std::size_t i = 0; i < annotations.size(); i += 2) {
    const int rank = std::stoi(annotations[i]) + (isGroup ? 1 : 0);
    const int round = rank == 0 ? 0 : (rank - 1) / 11;
    const unsigned color = palette.at(rank == 0 ? 0 : 1 + (rank - 1) % 11);
    const double fade = std::fmod(0.37 * round, 0.8);
    for (const int shift : {16, 8, 0})
      colors.push_back(fade + (1 - fade) * (color >> shift & 0xFF) / 255);
  }
  return colors;
}

/// Whether all the wanted annotations are there.
bool covers(const Strings& present, const Strings& wanted) {
  return present.size() >= wanted.size() &&
         std::search(present.begin(), present.end(), wanted.begin(), wanted.end()) != present.end();
}

/// Another mesh may be shown with this map, under its own names.
bool servesAnother(vtkSMProxy* map, vtkSMProxy* representation) {
  for (unsigned int i = 0; i < map->GetNumberOfConsumers(); ++i)
    if (vtkSMProxy* user = map->GetConsumerProxy(i)->GetTrueParentProxy();
        user != representation && vtkSMPVRepresentationProxy::SafeDownCast(user) != nullptr &&
        colorArrayOf(user) == colorArrayOf(representation))
      return true;
  return false;
}

void annotate(vtkSMProxy* representation) {
  vtkSMPropertyHelper mapOf(representation, "LookupTable");
  vtkSMProxy* map = mapOf.GetAsProxy();
  const Strings wanted = map != nullptr ? annotationsFor(representation) : Strings();
  if (wanted.empty())
    return;
  const auto annotationsOf = [](vtkSMProxy* proxy) {
    return vtkSMStringVectorProperty::SafeDownCast(proxy->GetProperty("Annotations"));
  };
  const Strings& present = annotationsOf(map)->GetElements();
  if (covers(present, wanted))
    return;
  const std::string array = colorArrayOf(representation);
  if (!present.empty() && servesAnother(map, representation)) {
    vtkSMPropertyHelper(representation, "UseSeparateColorMap").Set(1);
    const std::string own =
        "Separate_" + std::string(representation->GetGlobalIDAsString()) + "_" + array;
    map = vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
        own.c_str(), representation->GetSessionProxyManager());
    mapOf.Set(map);
  }
  const std::vector<double> colors = colorsFor(wanted, array == names::groupId);
  annotationsOf(map)->SetElements(wanted);
  vtkSMPropertyHelper(map, "IndexedColors")
      .Set(colors.data(), static_cast<unsigned int>(colors.size()));
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
  map->UpdateVTKObjects();
}

} // namespace

void nameLegend(vtkSMProxy* representation) {
  // Giving the representation a map of its own calls this again.
  static bool isBusy = false;
  if (representation->GetSessionProxyManager()->GetInLoadXMLState() || std::exchange(isBusy, true))
    return;
  annotate(representation);
  isBusy = false;
}

} // namespace meshbridge
