#include "Core/JMesh/Read/LabelNames.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/JData/Records.h"

#include <cmath>

namespace meshbridge::jmesh {
namespace {

std::optional<Index> labelIn(const Node& entry) {
  const Node* key = entry.value().find("Key");
  if (key == nullptr)
    return toInteger(entry.key);
  if (key->isNumber() && key->real == std::floor(key->real) && std::abs(key->real) < 1e15)
    return static_cast<Index>(key->real);
  return toInteger(key->text);
}

} // namespace

LabelNames readLabelTable(Document& document, const Node& table) {
  if (table.isRecords())
    return readLabelTable(document, listOfRecords(document, table));
  LabelNames names;
  for (const Node& entry : table.items) {
    if (entry.key == "_DataInfo_" || entry.value().isListInfo())
      continue;
    const std::optional<Index> label = labelIn(entry);
    if (!label)
      document.fail(entry, "an entry has no integer for its Key");
    const Node* member = entry.value().find("Label");
    const std::string_view name = (member != nullptr ? *member : entry.value()).text;
    document.spend(entry.at, 256 + sizeOf(name));
    if (!name.empty())
      names[*label] = name;
  }
  return names;
}

LabelNames namesOfPlaces(const Array& keys) {
  LabelNames names{{0, ""}};
  for (const std::string& key : keys.strings())
    names.emplace(sizeOf(names), key);
  return names;
}

} // namespace meshbridge::jmesh
