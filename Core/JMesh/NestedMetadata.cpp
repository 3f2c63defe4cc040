#include "Core/JMesh/NestedMetadata.h"

#include "Core/Base/Hash.h"

namespace meshbridge::jmesh {
namespace {

std::string fingerprintOf(const Array& values) {
  Hash hash = 0;
  for (const char byte : values.bytes())
    hash = mix(hash, static_cast<unsigned char>(byte));
  for (const std::string& text : values.strings()) {
    hash = mix(hash, text.size());
    for (const char byte : text)
      hash = mix(hash, static_cast<unsigned char>(byte));
  }
  return std::to_string(hash);
}

} // namespace

void rememberJson(const Field& shown, std::string json, Fields& fields) {
  const bool isShown = shown.values.strings() == std::vector{json};
  if (fields.find(nestedMetadataArray) == nullptr)
    fields.add({nestedMetadataArray, 3, Array(ScalarType::Text, 0), Role::Bookkeeping});
  std::vector<std::string>& rows = fields.find(nestedMetadataArray)->values.strings();
  rows.push_back(shown.name);
  rows.push_back(isShown ? "" : std::move(json));
  rows.push_back(isShown ? "" : fingerprintOf(shown.values));
}

std::map<std::string, std::string> recallJson(const Fields& fields) {
  std::map<std::string, std::string> known;
  const Field* table = fields.find(nestedMetadataArray);
  if (table == nullptr || table->role == Role::Data)
    return known;
  for (std::span row = table->values.strings(); row.size() >= 3; row = row.subspan(3)) {
    const Field* field = fields.find(row[0]);
    if (field != nullptr && row[1].empty() && field->values.strings().size() == 1)
      known[row[0]] = field->values.strings().front();
    else if (field != nullptr && fingerprintOf(field->values) == row[2])
      known[row[0]] = row[1];
  }
  return known;
}

} // namespace meshbridge::jmesh
