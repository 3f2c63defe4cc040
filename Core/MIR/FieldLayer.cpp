#include "Core/MIR/FieldLayer.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/MIR/Layout.h"

#include <fmt/core.h>

namespace meshbridge::mir {
namespace {

Index componentsOf(const hdf5::Dataset& data) {
  return data.type().isText() ? data.width() / data.type().width : data.width();
}

} // namespace

Field StoredField::read(const Choice& rows) const {
  Field field{name, static_cast<int>(componentsOf(data)), data.read(rows)};
  if (data.type().isText())
    field.values = hdf5::unpackTexts(field.values, data.type().width);
  return field;
}

bool canReadExtensions(const hdf5::Object& root) {
  return std::all_of(extensionLayers.begin(), extensionLayers.end(), [&](const char* name) {
    return !root.hasGroup(name) || root.group(name).canRead(extension, versionAttribute);
  });
}

hdf5::Node addExtension(const hdf5::Node& root, const char* layerName) {
  hdf5::Node layer = root.group(layerName);
  layer.attribute(versionAttribute, static_cast<std::int32_t>(extension.version));
  return layer;
}

std::vector<StoredField> openFields(const hdf5::Object& root, const char* layerName,
                                    std::optional<Index> rows) {
  std::vector<StoredField> fields;
  if (!root.has(layerName))
    return fields;
  const hdf5::Object layer = root.group(layerName);
  std::vector<std::string> members = layer.members();
  // This puts _x_field10 after _x_field9.
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
  for (const std::string& member : members) {
    hdf5::Dataset data = layer.dataset(member);
    if (!data.type().isText())
      data.requireNumbers();
    const Index components = componentsOf(data);
    if (components < 1 || components > limits::components)
      data.fail(fmt::format("a field must have from 1 to {} components, not {}", limits::components,
                            components));
    if (data.type().isText())
      data.file().spend(data.path() + ", as text",
                        saturatedProduct(data.rows() * components, sizeof(std::string)));
    const std::string name = data.text(nameAttribute);
    if (rows && data.rows() != *rows)
      data.omit(
          fmt::format("the field \"{}\" no longer fits the geometry, and was not read", name));
    else
      fields.push_back({name.empty() ? "Unnamed" : name, std::move(data)});
  }
  return fields;
}

void writeFields(const hdf5::Node& root, const char* layerName, const Fields& fields,
                 std::optional<hdf5::Shape> rows, Index skipped) {
  if (fields.empty())
    return;
  const hdf5::Node layer = addExtension(root, layerName);
  int number = 0;
  for (const Field& field : fields) {
    const std::string name = fmt::format("{}{}", fieldPrefix, number++);
    if (rows)
      rows->columns = field.components;
    (rows && !field.values.isText() ? layer.dataset(name, field.values, *rows, skipped)
                                    : layer.dataset(name, field.values, field.components))
        .attribute(nameAttribute, field.name);
  }
}

} // namespace meshbridge::mir
