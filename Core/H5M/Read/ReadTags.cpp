#include "Core/Base/Numbers.h"
#include "Core/H5M/Conventions.h"
#include "Core/H5M/Read/Catalog.h"
#include "Core/H5M/Read/SparseTag.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

std::optional<Array> readValue(const hdf5::Object& group, const char* name, const Tag& tag) {
  const std::optional<hdf5::Attribute> value = group.attribute(name);
  if (!value || value->values.size() == 0)
    return std::nullopt;
  const Index size = value->values.size();
  const bool fitsType = tag.type.kind == ValueType::Number
                            ? value->type.kind == ValueType::Number
                            : value->type.scalar == ScalarType::UInt8;
  if (fitsType && (tag.isVariable ? size % tag.type.width == 0 : size == tag.type.width))
    return value->values.converted(tag.type.scalar);
  group.omit(fmt::format("the attribute {} is not of the tag's type, and was not read", name));
  return std::nullopt;
}

/// Returns false, with a warning, for a type that cannot be read.
bool setType(Tag& tag, ValueType type, const hdf5::Object& place) {
  if (type.kind == ValueType::Unsupported || type.kind == ValueType::VariableText ||
      type.width == 0 || (type.kind == ValueType::Bits && type.width > 1)) {
    place.omit("the tag is of a type that MOAB does not have, and was not read");
    return false;
  }
  place.file().spend("/tstt/tags/" + tags::escape(tag.name) + "/type", type.size());
  tag.type = type.kind == ValueType::Text ? ValueType::bytes(ValueType::Opaque, type.width) : type;
  return true;
}

bool define(const hdf5::Object& group, Tag& tag, TagStorage& storage) {
  if (!setType(tag, group.typeOf("type"), group))
    return false;
  tag.isVariable = group.hasAttribute("variable_length");
  tag.isHandle = group.hasAttribute("is_handle") && tag.type.isInteger();
  const std::optional<hdf5::Attribute> kind = group.attribute("class");
  if (kind && kind->type.isInteger() && kind->values.size() == 1)
    for (const Tag::Class known : {Tag::Dense, Tag::WholeMesh})
      if (kind->values.integer(0) == known)
        tag.storage = known;
  tag.defaultValue = readValue(group, "default", tag);
  tag.globalValue = readValue(group, "global", tag);
  storage.isSparse = group.has("id_list");
  return true;
}

void readForms(const hdf5::Object& group, TagStorage& storage) {
  for (std::size_t i = 0; i < formAttributes.size(); ++i)
    if (group.hasAttribute(formAttributes[i]))
      storage.forms[i] = parseForm(group.text(formAttributes[i]));
}

/// Field data that is too large for an attribute was saved on a set.
void liftLargeValue(Tag& tag, const TagStorage& storage) {
  if (storage.forms[2] && !tag.globalValue && tag.onSets.owners.size() == 1)
    tag.globalValue = tag.toArray(std::exchange(tag.onSets, {}).bytes[0]);
}

void surveySparse(const hdf5::Object& group, const IdSpace& ids, Tag& tag) {
  const SparseTag sparse(group, tag);
  Index unknown = 0;
  for (const Index id : sparse.ids()) {
    const Segment* segment = ids.find(id);
    // cad_to_dagmc lists the id 0, which MOAB skips.
    unknown += segment == nullptr && id != 0 ? 1 : 0;
    if (segment != nullptr && segment->entity <= Entity::Cell)
      appendRun(tag.coverage, {id, 1});
  }
  if (unknown > 0)
    group.warn(fmt::format("{} values are for ids that nothing has, and were not read", unknown));
  tag.onSets = sparse.read(ids, Entity::Set);
}

void surveyDense(const hdf5::Dataset& data, const Table& table, Tag& tag) {
  const Run ids = table.segment.ids;
  if (tag.isVariable)
    data.fail("a tag of variable length cannot have a dense table");
  checkValues(data, tag);
  if (data.rows() > ids.count)
    data.fail(fmt::format("this has {} values for {} entities", data.rows(), ids.count));
  if (table.segment.entity <= Entity::Cell)
    appendRun(tag.coverage, {ids.first, data.rows()});
  if (table.segment.entity != Entity::Set)
    return;
  const Index size = tag.type.size();
  Buffer<char> bytes(data.rows() * size);
  data.readInto({0, data.rows()}, tag.type.scalar, bytes.data());
  // Where a set has both, its dense value may be mere padding, so the listed one comes last.
  const TagValues listed = std::exchange(tag.onSets, {});
  for (Index set = 0; set < data.rows(); ++set)
    tag.onSets.add(set, {bytes.data() + set * size, static_cast<std::size_t>(size)});
  for (Index i = 0; i < listed.owners.size(); ++i)
    tag.onSets.add(listed.owners[i], listed.bytes[i]);
}

void settleCoverage(const IdSpace& ids, Tag& tag, TagStorage& storage) {
  normalize(tag.coverage);
  Index nodes = 0;
  Index cells = 0;
  ids.split(tag.coverage, [&](const Segment& segment, Range indices) {
    (segment.entity == Entity::Node ? nodes : cells) += indices.size();
  });
  storage.onNodes = nodes > 0;
  storage.onCells = cells > 0;
  if ((nodes == 0 || nodes == ids.count(Entity::Node)) &&
      (cells == 0 || cells == ids.count(Entity::Cell)))
    tag.coverage = {};
}

class TagReader {
public:
  explicit TagReader(Catalog& catalog) : catalog_(catalog), model_(catalog.model) {}

  void readDefinition(const hdf5::Object& group, const std::string& link) {
    Tag tag{tags::unescape(link)};
    TagStorage storage{link};
    if (!names_.insert(tag.name).second)
      group.fail("another tag has the same name");
    indexOf_[link] = -1;
    if ((tag.name == tags::longName && !catalog_.readsExtension) || !define(group, tag, storage))
      return;
    if (catalog_.readsExtension)
      readForms(group, storage);
    if (storage.isSparse)
      surveySparse(group, model_.ids, tag);
    add(std::move(tag), std::move(storage));
  }

  void readDense(const hdf5::Dataset& data, const std::string& link, Index table) {
    if (data.rows() == 0)
      return;
    if (indexOf_.try_emplace(link, -1).second) {
      // MOAB would skip this table for lack of a definition, but it tells its own type.
      Tag tag{tags::unescape(link), {}, Tag::Dense};
      if (!names_.insert(tag.name).second)
        data.fail("another tag has the same name");
      if (setType(tag, {data.type().kind, data.type().scalar, data.width(), data.type().bits},
                  data))
        add(std::move(tag), {link});
    }
    if (const Index tag = indexOf_[link]; tag >= 0) {
      surveyDense(data, catalog_.tables[table], model_.tags[tag]);
      catalog_.storage[tag].denseTables.push_back(table);
    }
  }

private:
  void add(Tag tag, TagStorage storage) {
    indexOf_[storage.link] = sizeOf(model_.tags);
    model_.tags.push_back(std::move(tag));
    catalog_.storage.push_back(std::move(storage));
  }

  Catalog& catalog_;
  Model& model_;
  std::set<std::string> names_;
  std::map<std::string, Index> indexOf_; ///< -1 for a tag that cannot be read
};

} // namespace

void readTags(const hdf5::Object& tstt, Catalog& catalog) {
  TagReader reader(catalog);
  if (tstt.has("tags")) {
    const hdf5::Object all = tstt.group("tags");
    for (const std::string& link : all.members())
      reader.readDefinition(all.group(link), link);
  }
  const hdf5::Object root = tstt.file().root();
  for (Index table = 0; table < sizeOf(catalog.tables); ++table) {
    const hdf5::Object group = root.group(catalog.tables[table].path.substr(1));
    if (!group.has("tags"))
      continue;
    const hdf5::Object dense = group.group("tags");
    for (const std::string& link : dense.members())
      reader.readDense(dense.dataset(link), link, table);
  }
  Model& model = catalog.model;
  for (std::size_t i = 0; i < model.tags.size(); ++i) {
    settleCoverage(model.ids, model.tags[i], catalog.storage[i]);
    liftLargeValue(model.tags[i], catalog.storage[i]);
    if (!model.tags[i].onSets.owners.empty())
      tstt.file().spend("/tstt/tags/" + catalog.storage[i].link + ", for each set",
                        saturatedProduct(model.sets.size(), sizeof(std::string)));
  }
}

} // namespace meshbridge::h5m
