#include "Core/H5M/Read/TagArrays.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/H5M/Conventions.h"
#include "Core/H5M/Read/SparseTag.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

Role roleOf(const Tag& tag, const std::optional<Form>& form) {
  if (tag.isHandle || (!form && tags::isInternal(tag.name)))
    return Role::Structure;
  return !form && tag.name == tags::globalId ? Role::Bookkeeping : Role::Data;
}

/// The texts in opaque values of `width` bytes; nothing if one is binary or all are empty.
std::optional<Array> asTexts(const Tag& tag, const Array& values, Index width,
                             std::span<const std::int32_t> lengths) {
  std::vector<std::string> texts;
  bool hasAny = tags::isName(tag.name);
  for (Index item = 0; tag.type.kind == ValueType::Opaque && item < values.size() / width; ++item) {
    const std::optional<std::string_view> text =
        textIn(tag, std::span<const char>(values.bytes())
                        .subspan(item * width, lengths.empty() ? width : lengths[item]));
    if (!text)
      return std::nullopt;
    hasAny = hasAny || !text->empty();
    texts.push_back(toUtf8(*text));
  }
  return hasAny && !texts.empty() ? std::optional(Array(std::move(texts))) : std::nullopt;
}

/// Gives values of `width` scalars the form they were saved from, or else their natural one.
/// `isOneValue` allows for any number of tuples in it.
Field shape(Field field, const Tag& tag, const std::optional<Form>& form, Index width,
            bool isOneValue, std::span<const std::int32_t> lengths = {}) {
  const bool isText = form && form->type == ScalarType::Text;
  const Index tuple = !form ? 0 : form->components * (isText ? form->textSize : 1);
  if (form && tag.type.kind == (isText ? ValueType::Opaque : ValueType::Number) &&
      (isOneValue ? width % tuple == 0 : width == tuple)) {
    field.components = static_cast<int>(form->components);
    if (isText)
      field.values = hdf5::unpackTexts(field.values, form->textSize);
    else if (form->type != field.values.type())
      field.values = field.values.converted(form->type);
  } else if (std::optional<Array> texts = asTexts(tag, field.values, width, lengths)) {
    field.values = std::move(*texts);
  } else if (!isOneValue || (!tag.isVariable && width <= limits::components)) {
    field.components = static_cast<int>(std::min<Index>(width, INT32_MAX));
  }
  if (tag.type.kind == ValueType::Bits)
    for (std::uint8_t& value : field.values.as<std::uint8_t>())
      value &= (1U << tag.type.bits) - 1;
  return field;
}

void readDense(const hdf5::Dataset& data, const Tag& tag, Index firstIndex, const Choice& choice,
               char* target) {
  data.readInto(choice.within({firstIndex, firstIndex + data.rows()}), tag.type.scalar,
                target + choice.before(firstIndex) * tag.type.size());
}

class ArrayReader {
public:
  ArrayReader(const hdf5::Object& root, const Catalog& catalog, Index tag, Entity entity)
      : root_(root), catalog_(catalog), tag_(catalog.model.tags[tag]),
        storage_(catalog.storage[tag]), entity_(entity), path_("tstt/tags/" + storage_.link) {
    if (storage_.isSparse)
      listed_ = SparseTag(root.group(path_), tag_).read(catalog.model.ids, entity);
    width = tag_.type.width;
    for (Index i = 0; tag_.isVariable && i < listed_.owners.size(); ++i)
      width = std::max(width, sizeOf(listed_.bytes[i]) / byteSize(tag_.type.scalar));
  }

  Array read(const Choice& choice) {
    const Index size = width * byteSize(tag_.type.scalar);
    root_.file().spend(
        fmt::format("/{}, for each {}", path_, entity_ == Entity::Node ? "node" : "cell"),
        saturatedProduct(choice.size(), size));
    Array values(tag_.type.scalar, choice.size() * width);
    char* target = values.bytes().data();
    if (tag_.isVariable || !tag_.coverage.empty()) {
      const Array filler =
          tag_.isVariable ? Array::missing(tag_.type.scalar, width) : tag_.filler();
      for (Index item = 0; item < choice.size(); ++item)
        std::copy_n(filler.bytes().data(), size, target + item * size);
    }
    for (const Index index : storage_.denseTables)
      if (const Table& table = catalog_.tables[index]; table.segment.entity == entity_)
        readDense(root_.dataset(table.path.substr(1) + "/tags/" + storage_.link), tag_,
                  table.segment.firstIndex, choice, target);
    if (tag_.isVariable)
      lengths.resize(choice.size(), 0);
    for (Index i = 0; i < listed_.owners.size(); ++i)
      choice.forEach({listed_.owners[i], listed_.owners[i] + 1}, [&](Range, Index place) {
        const std::span<const char> value = listed_.bytes[i];
        std::copy(value.begin(), value.end(), target + place * size);
        if (tag_.isVariable)
          lengths[place] = static_cast<std::int32_t>(
              std::min<Index>(sizeOf(value) / byteSize(tag_.type.scalar), INT32_MAX));
      });
    return values;
  }

  Index width = 0; ///< of the longest value
  Buffer<std::int32_t> lengths;

private:
  const hdf5::Object& root_;
  const Catalog& catalog_;
  const Tag& tag_;
  const TagStorage& storage_;
  Entity entity_;
  std::string path_;
  TagValues listed_;
};

} // namespace

bool isTicked(const Tag& tag, const TagStorage& storage) {
  return !tags::isInternal(tag.name) || storage.forms[0] || storage.forms[1];
}

void addTagArray(const hdf5::Object& root, const Catalog& catalog, Index index, Entity entity,
                 const Choice& choice, Fields& fields) {
  const Tag& tag = catalog.model.tags[index];
  const std::optional<Form>& form = catalog.storage[index].forms[entity == Entity::Node ? 0 : 1];
  const std::string& name = entity == Entity::Node ? tag.pointArray : tag.cellArray;
  // All pieces must agree on whether opaque values are text, so each looks at all of them.
  const Range all{0, catalog.model.ids.count(entity)};
  const bool readsAll = tag.type.kind == ValueType::Opaque && !form && choice.size() < all.size();

  ArrayReader reader(root, catalog, index, entity);
  Field field{name, 1, reader.read(readsAll ? Choice(all) : choice), roleOf(tag, form)};
  field = shape(std::move(field), tag, form, reader.width, false, reader.lengths);
  if (field.components > limits::components) {
    root.omit(
        fmt::format("the tag {} has {} components, more than the limit of {}, and was not read",
                    excerpt(tag.name), reader.width, limits::components));
    return;
  }
  if (readsAll) {
    const Buffer<Index> items = choice.items();
    field.values = field.values.gather(items, field.components);
    if (tag.isVariable)
      reader.lengths = gather(reader.lengths, items);
  }
  fields.add(std::move(field));
  if (tag.isVariable)
    fields.add({name + arrays::lengthSuffix, 1, std::move(reader.lengths), Role::Structure});
}

bool hasMeshValue(const Tag& tag, const TagStorage& storage) {
  if (!tag.globalValue || storage.forms[2])
    return tag.globalValue.has_value();
  return !tags::isReservedInteger(tag.name) && !tags::isInternal(tag.name) &&
         (tag.globalValue != tag.defaultValue || tag.name.ends_with("VERSION"));
}

Field meshFieldOf(std::string name, const Tag& tag, const TagStorage& storage, Array value) {
  const Index width = std::max<Index>(value.size(), 1);
  return shape({std::move(name), 1, std::move(value), roleOf(tag, storage.forms[2])}, tag,
               storage.forms[2], width, true);
}

} // namespace meshbridge::h5m
