#include "Core/JMesh/Read/Notes.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Json.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/NestedMetadata.h"
#include "Core/Model/Names.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

/// Numbers and texts keep their type; anything else becomes JSON.
Field showMetadata(Document& document, const Node& node, NdArray array) {
  Field field{"", 1, {}, Role::Bookkeeping};
  if (array.form != NdArray::Form::Regular || array.shape.size() > 2 || array.values.size() == 0) {
    field.values = std::vector{toJson(document, node)};
    return field;
  }
  if (array.shape.size() == 2 && array.shape[1] <= limits::components)
    field.components = static_cast<int>(array.shape[1]);
  field.values = std::move(array.values);
  return field;
}

/// Whether saving the values of its field gives the same again.
bool isFlat(const Node& node, const Outline& outline) {
  const auto isString = [](const Node& item) { return item.value().is(Node::Kind::String); };
  if (node.isNumber() || isString(node))
    return true;
  const Shape& shape = outline.shape;
  const bool isTable =
      outline.isRegular && !shape.empty() && shape.size() <= 2 && shape[0] > 0 && shape.back() > 1;
  if (node.is(Node::Kind::List))
    return isTable && std::all_of(node.items.begin(), node.items.end(), isString);
  return isTable && (node.bulk || (isAnnotated(node) && node.find("_ArrayIsComplex_") == nullptr));
}

void addMetadata(Document& document, const Note& note, UniqueNames& names, Fields& fields) {
  NdArray array = decodeAny(document, *note.node);
  const bool needsJson = !isFlat(*note.node, array.outline());
  Field field = showMetadata(document, *note.node, std::move(array));
  field.name = names.claim(note.name.empty() ? "Unnamed" : note.name);
  if (needsJson)
    rememberJson(field, toJson(document, *note.node), fields);
  fields.add(std::move(field));
}

void addTexture(Document& document, const Note& note, UniqueNames& names, Fields& fields) {
  NdArray array = decodeNumbers(document, dataOf(document, *note.node, note.name), note.name);
  Shape& shape = array.shape;
  Index channels = 1;
  const bool isRowVector =
      note.textureRank == 1 && shape.size() == 2 && shape[0] == 1 && shape[1] > 4;
  if (isRowVector) {
    shape.erase(shape.begin());
  } else if (sizeOf(shape) > note.textureRank && shape.back() > 0 &&
             shape.back() <= limits::components) {
    channels = shape.back();
    shape.pop_back();
  }
  const std::string name = names.claim(note.name);
  fields.add({name, static_cast<int>(channels), std::move(array.values)});
  fields.add({names.claim(name + textureSizeSuffix), 1, Buffer<Index>(shape)});
}

} // namespace

Fields readNotes(Document& document, const Layout& layout, const Legend& legend) {
  UniqueNames names = UniqueNames::forArrays();
  names.claim(nestedMetadataArray);
  Fields fields;
  for (Field field : legend.fields) {
    field.name = names.claim(field.name);
    fields.add(std::move(field));
  }
  for (const bool wantsTextures : {true, false})
    for (const Note& note : layout.notes) {
      const bool isTexture = note.textureRank > 0 && !note.node->is(Node::Kind::String);
      if (isTexture != wantsTextures || note.node->is(Node::Kind::BrokenLink) ||
          (legend.isPresent && note.name == Legend::key))
        continue;
      if (fields.size() >= limits::distinctArrays) {
        document.omit(fmt::format("metadata beyond the limit of {} field-data arrays were left out",
                                  limits::distinctArrays));
        return fields;
      }
      document.tolerate(excerpt(note.name), [&] {
        (isTexture ? addTexture : addMetadata)(document, note, names, fields);
      });
    }
  return fields;
}

} // namespace meshbridge::jmesh
