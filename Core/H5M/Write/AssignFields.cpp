#include "Core/Base/Limits.h"
#include "Core/Base/Text.h"
#include "Core/H5M/Regions.h"
#include "Core/H5M/Write/TagPlan.h"
#include "Core/HDF5/Output.h"
#include "Core/HDF5/Unread.h"

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;
constexpr std::size_t wholeMesh = 2;

/// The scalars or texts in one value of the tag that a field becomes.
Index widthOf(const Field& field, std::size_t place) {
  return place == wholeMesh ? field.values.size() : field.components;
}

ValueType typeFor(const Field& field, std::size_t place) {
  if (field.values.isText())
    return ValueType::bytes(ValueType::Opaque,
                            widthOf(field, place) * hdf5::widthOfTexts(field.values.strings()));
  return ValueType::number(field.values.type(), widthOf(field, place));
}

/// Whether a field still has the shape that reading the tag gave it.
bool fits(const Field& field, std::size_t place, const Tag& tag) {
  const Index width = widthOf(field, place);
  if (field.values.isText())
    return tag.type.kind == ValueType::Opaque && width == 1 &&
           (tag.isVariable ? tag.type.width == 1
                           : hdf5::widthOfTexts(field.values.strings()) - 1 <= tag.type.width);
  if (tag.isVariable ? width % tag.type.width != 0 : width != tag.type.width)
    return false;
  if (tags::isReservedInteger(tag.name) && !fitsInt32(field.values))
    return false;
  if (tag.type.kind == ValueType::Number)
    return !tag.isHandle || field.values.isInteger();
  const Buffer<char>& bytes = field.values.bytes();
  return field.values.type() == ScalarType::UInt8 &&
         std::all_of(bytes.begin(), bytes.end(), [&](char value) {
           return static_cast<unsigned char>(value) >> tag.type.bits == 0;
         });
}

/// Whether a new field can go into a tag that is already there.
bool canJoin(const Field& field, std::size_t place, const TagSources& sources) {
  const Tag& tag = sources.tag;
  const ValueType type = typeFor(field, place);
  return sources.fields.at(place) == nullptr && !tag.isHandle && !tag.isVariable &&
         type.kind == tag.type.kind && type.width == tag.type.width;
}

/// Whether MOAB, or our reader, takes a tag of this name for something that the field is not.
bool isMisleading(const std::string& name, const Field& field, std::size_t place) {
  if (tags::isReservedInteger(name))
    return widthOf(field, place) != 1 || !fitsInt32(field.values);
  return name == tags::name || name == tags::category || name == tags::longName ||
         name == tags::senses;
}

class Assigner {
public:
  Assigner(Mesh& mesh, Losses& losses)
      : mesh_(mesh), places_{&mesh.pointFields, &mesh.cellFields, &mesh.meshFields},
        losses_(losses) {}

  void addRestored(Tag restored) {
    if (restored.isStale)
      losses_.addNamed("tags of search trees dropped", toUtf8(restored.name));
    if (restored.isStale && (restored.pointArray + restored.cellArray + restored.meshArray).empty())
      return;
    indexOf_[restored.name] = all_.size();
    TagSources& sources = all_.emplace_back(TagSources{std::move(restored)});
    const Tag& tag = sources.tag;
    const std::array names{tag.pointArray, tag.cellArray, tag.meshArray};
    for (std::size_t place = 0; place < names.size(); ++place) {
      if (names[place].empty())
        continue;
      Field* field = places_[place]->find(names[place]);
      if (field == nullptr) {
        losses_.addNamed("tags whose arrays were not read or were removed", names[place]);
      } else if (field->values.size() > 0 && fits(*field, place, tag) &&
                 used_.insert(field).second) {
        sources.fields[place] = field;
        sources.isRestored[place] = true;
        const Field* lengths = places_[place]->find(names[place] + arrays::lengthSuffix);
        if (tag.isVariable && place != wholeMesh && lengths != nullptr &&
            lengths->components == 1 && lengths->values.isInteger() && used_.insert(lengths).second)
          sources.lengths.at(place) = lengths;
      }
    }
  }

  void addOtherFields() {
    for (std::size_t place = 0; place < places_.size(); ++place) {
      UniqueNames arrayNames = arrays::freeNames();
      for (const char* kind : tags::numbering) {
        const Tag* tag = indexOf_.contains(kind) ? &all_[indexOf_[kind]].tag : nullptr;
        if (tag != nullptr && !tag->onSets.owners.empty() &&
            place == (kind == std::string_view(tags::dirichlet) ? 0 : 1))
          arrayNames.claim(kind);
      }
      for (Field& field : *places_[place])
        if (!used_.contains(&field))
          addField(field, place, arrayNames);
    }
  }

  std::vector<TagSources> finish() { return std::move(all_); }

private:
  void addField(Field& field, std::size_t place, UniqueNames& arrayNames) {
    if (field.role != Role::Data) {
      reportUnsaved(field, place);
      return;
    }
    if (field.components > limits::components || field.values.size() == 0) {
      losses_.addNamed(field.values.size() == 0 ? "empty arrays dropped"
                                                : "arrays dropped for having too many components",
                       field.name);
      return;
    }
    hdf5::cutAtNul({&field.name, 1}, field.name, losses_);
    hdf5::cutAtNul(field.values.strings(), field.name, losses_);
    const std::string wanted = field.name.empty() ? "Unnamed" : field.name;
    std::string name = arrayNames.claim(wanted);
    while (isMisleading(name, field, place) || !makeRoom(name, field, place))
      name = arrayNames.claim(wanted);
    if (name != field.name)
      losses_.addNamed("arrays renamed because their names are taken", field.name);
    all_[indexOf_[name]].fields.at(place) = &field;
  }

  /// Sees to it that there is a tag of this name for the field, if it can.
  bool makeRoom(const std::string& name, const Field& field, std::size_t place) {
    const Tag fresh{name, typeFor(field, place), place == wholeMesh ? Tag::Sparse : Tag::Dense};
    const auto [entry, isNew] = indexOf_.try_emplace(name, all_.size());
    if (isNew) {
      all_.push_back({fresh});
      return true;
    }
    TagSources& sources = all_[entry->second];
    if (canJoin(field, place, sources))
      return true;
    if (!sources.tag.onSets.owners.empty() || sources.fields != TagSources().fields)
      return false;
    sources = {fresh};
    return true;
  }

  /// Of the reader's own arrays, most are accounted for by the sets.
  void reportUnsaved(const Field& field, std::size_t place) {
    if (field.role == Role::Structure && field.name != arrays::setId &&
        field.name != arrays::spareNodes && field.name != arrays::unread)
      losses_.addNamed("arrays dropped because they no longer fit their tags", field.name);
    if (place != 1 || !tags::isNumbering(field.name))
      return;
    const std::vector<std::int32_t> numbers = numbersOfKind(mesh_.groups, field.name);
    if (!numbers.empty() && !field.values.isText() &&
        field.values.converted(ScalarType::Int32) !=
            Array(lookUp(mesh_.cellGroups, mesh_.cellCount(), numbers)))
      losses_.addNamed("arrays dropped that disagree with the groups, and that GroupArray does not "
                       "name",
                       field.name);
  }

  const Mesh& mesh_;
  std::array<Fields*, 3> places_;
  Losses& losses_;
  std::vector<TagSources> all_;
  std::map<std::string, std::size_t> indexOf_;
  std::set<const Field*> used_;
};

} // namespace

std::vector<TagSources> assignFields(Mesh& mesh, std::vector<Tag> restored, Losses& losses) {
  Assigner assigner(mesh, losses);
  for (Tag& tag : restored)
    assigner.addRestored(std::move(tag));
  hdf5::reportUnread(mesh.meshFields, arrays::unread,
                     "objects of the original file outside /tstt left out", losses);
  assigner.addOtherFields();
  return assigner.finish();
}

} // namespace meshbridge::h5m
