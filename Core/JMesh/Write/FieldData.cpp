#include "Core/JMesh/Write/FieldData.h"

#include "Core/JMesh/JData/Json.h"
#include "Core/JMesh/Keywords.h"
#include "Core/JMesh/NestedMetadata.h"
#include "Core/JMesh/Write/Properties.h"

namespace meshbridge::jmesh {
namespace {

/// The shape of a field that would come back from a Texture keyword as it is.
std::optional<Shape> textureShape(const Field& field, const Fields& all) {
  const Key key = splitKey(field.name);
  const Keyword* keyword = keywordNamed(key.keyword);
  const Field* size = all.find(field.name + textureSizeSuffix);
  if (keyword == nullptr || keyword->category != Category::Texture || !key.metadata.empty() ||
      field.values.isText() || size == nullptr || size->components != 1 ||
      size->values.type() != ScalarType::Int64 || size->values.size() != keyword->columns)
    return std::nullopt;
  Shape shape(size->values.as<Index>().begin(), size->values.as<Index>().end());
  if (product(shape) != field.tupleCount() || field.tupleCount() < 2)
    return std::nullopt;
  if (field.components > 1 || shape.size() == 1)
    shape.push_back(field.components);
  return shape;
}

/// Whether metadata describe the file that they were read from, rather than the mesh.
bool isOutdated(const std::string& name) {
  for (const std::string own : {"JMeshVersion", "Dimension", Legend::key, nestedMetadataArray})
    if (name == own || name.starts_with(own + " ("))
      return true;
  return name.starts_with('_');
}

void writeValues(Emitter& out, const Field& field) {
  const Array& values = field.values;
  if (values.size() != 1)
    writeArray(out, values,
               field.components == 1 ? Shape{values.size()}
                                     : Shape{field.tupleCount(), field.components},
               {});
  else if (values.isText())
    out.text(values.strings().front());
  else if (values.isInteger())
    out.integer(values.integer(0));
  else
    out.real(values.number(0));
}

} // namespace

FieldData sortFieldData(Fields fields, Legend& legend, Losses& losses) {
  FieldData data{.json = recallJson(fields)};
  for (Field& field : fields)
    if (field.role == Role::Data)
      legend.fields.add(std::move(field));
    else if (!isOutdated(field.name))
      data.metadata.add(std::move(field));
  makeFieldsReadable(legend.fields, losses);
  for (Field& field : legend.fields)
    if (std::optional<Shape> shape = textureShape(field, legend.fields))
      data.textures.push_back({field.name, std::move(field.values), std::move(*shape)});
  for (const FieldData::Texture& texture : data.textures) {
    legend.fields.remove(texture.key);
    legend.fields.remove(texture.key + textureSizeSuffix);
  }
  return data;
}

void writeFieldData(Emitter& out, const FieldData& data, const Legend& legend,
                    const Storage& storage) {
  out.key("_DataInfo_").open('{');
  out.key("JMeshVersion").real(0.5);
  out.key("Dimension").integer(3);
  for (const Field& field : data.metadata) {
    out.key(field.name);
    const auto json = data.json.find(field.name);
    if (json == data.json.end() || !writeJson(out, json->second))
      writeValues(out, field);
  }
  writeLegend(out, legend, storage);
  out.close();
  for (const FieldData::Texture& texture : data.textures)
    writeArray(out.key(texture.key), texture.values, texture.shape, {true, storage.codec});
}

} // namespace meshbridge::jmesh
