#include "Core/H5M/Write/TagPlan.h"

#include "Core/Base/Text.h"
#include "Core/H5M/Conventions.h"

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

class Planner {
public:
  Planner(TagSources sources, const IdMap& map, Losses& losses)
      : sources_(std::move(sources)), tag_(sources_.tag), map_(map), losses_(losses),
        scalar_(chooseScalar()) {}

  PlannedTag plan(const Origins& origins) {
    PlannedTag planned;
    for (std::size_t place = 0; place < sources_.fields.size(); ++place) {
      if (sources_.fields[place] == nullptr)
        continue;
      planned.forms[place] = formOf(place);
      if (place < planned.columns.size())
        planned.columns[place] = columnOf(place, place == 0 ? origins.points : origins.cells);
      else
        tag_.globalValue = store(take(place).first);
    }
    if (tag_.globalValue && sources_.fields[2] == nullptr)
      tag_.globalValue = store(std::move(*tag_.globalValue));
    if (!tag_.defaultValue && tags::isReservedInteger(tag_.name) && tag_.isOneInteger())
      tag_.defaultValue = Buffer<std::int32_t>{-1};
    if (tag_.defaultValue)
      tag_.defaultValue = store(std::move(*tag_.defaultValue));
    Lists<char>& onSets = tag_.onSets.bytes;
    onSets.items = std::move(store(tag_.toArray(onSets.items)).bytes());
    for (Index& end : onSets.ends)
      end = end / byteSize(tag_.type.scalar) * byteSize(scalar_);
    if (isRounded_)
      losses_.addNamed("arrays of 64-bit integers rounded to float64", toUtf8(tag_.name));
    if (hasLostTargets_)
      losses_.addNamed("tags whose references to missing entities were cleared", toUtf8(tag_.name));
    tag_.type.scalar = scalar_;
    planned.tag = std::move(tag_);
    return planned;
  }

private:
  /// MOAB has only int32, float64 and handles, and clamps whatever else it loads.
  ScalarType chooseScalar() const {
    if (tag_.type.kind != ValueType::Number)
      return ScalarType::UInt8;
    if (tag_.isHandle)
      return ScalarType::UInt64;
    bool fits = tag_.type.isInteger() && fitsInt32(tag_.toArray(tag_.onSets.bytes.items));
    for (const std::optional<Array>& value : {tag_.defaultValue, tag_.globalValue})
      fits = fits && (!value || fitsInt32(*value));
    for (const Field* field : sources_.fields)
      fits = fits && (field == nullptr || fitsInt32(field->values));
    return fits ? ScalarType::Int32 : ScalarType::Float64;
  }

  /// Nothing where reading will give the field its form without being told.
  std::optional<Form> formOf(std::size_t place) const {
    const Field& field = *sources_.fields.at(place);
    if (field.role != Role::Data || (tag_.isVariable && place < 2))
      return std::nullopt;
    if (field.values.isText()) {
      const Index texts = place < 2 ? field.components : field.values.size();
      return tag_.isVariable
                 ? std::nullopt
                 : std::optional(Form{ScalarType::Text, field.components, tag_.type.width / texts});
    }
    if (tag_.type.kind != ValueType::Number)
      return std::nullopt;
    const bool isPlain = place < 2 && field.values.type() == scalar_ &&
                         !tags::isInternal(tag_.name) && tag_.name != tags::globalId;
    return isPlain ? std::nullopt : std::optional(Form{field.values.type(), field.components});
  }

  /// The values of a field, with text as bytes, and how many there are for each tuple.
  std::pair<Array, Index> take(std::size_t place) {
    Field& field = *sources_.fields.at(place);
    if (!field.values.isText())
      return {std::move(field.values), field.components};
    const std::vector<std::string>& texts = field.values.strings();
    const Index size = tag_.isVariable
                           ? std::max<Index>(hdf5::widthOfTexts(texts) - 1, 1)
                           : tag_.type.width / (place < 2 ? field.components : sizeOf(texts));
    return {hdf5::packTexts(texts, size), size * field.components};
  }

  Array store(Array values) {
    if (tag_.isHandle) {
      values = values.converted(ScalarType::Int64);
      for (Index& id : values.as<Index>()) {
        const Index old = std::exchange(id, map_(id));
        hasLostTargets_ = hasLostTargets_ || (old != 0 && id == 0);
      }
    }
    if (values.type() == scalar_)
      return values;
    Array stored = values.converted(scalar_);
    if (scalar_ == ScalarType::Float64 && values.isInteger() && byteSize(values.type()) == 8)
      isRounded_ = isRounded_ || stored.converted(values.type()) != values;
    return stored;
  }

  Column columnOf(std::size_t place, const Buffer<Index>& oldIds) {
    const Field& field = *sources_.fields.at(place);
    Column column;
    if (tag_.isVariable && field.values.isText())
      for (const std::string& text : field.values.strings())
        column.lengths.push_back(sizeOf(text));
    auto [values, width] = take(place);
    column.width = width;
    if (const Field* lengths = sources_.lengths.at(place);
        lengths != nullptr && column.lengths.empty())
      for (Index item = 0; item < oldIds.size(); ++item)
        column.lengths.push_back(std::clamp<Index>(lengths->values.integer(item), 0, width) /
                                 tag_.type.width * tag_.type.width);

    // What had no value gets none, unless a filter gave it one. A mixture of handles is none.
    if (sources_.isRestored.at(place) && !tag_.isVariable &&
        (tag_.isHandle || !tag_.coverage.empty())) {
      const Array filler = tag_.filler().converted(values.type());
      Buffer<char>& bytes = values.bytes();
      for (Index item = 0; item < oldIds.size(); ++item) {
        char* value = bytes.data() + item * filler.bytes().size();
        const bool isMixture = tag_.isHandle && oldIds[item] == 0;
        if (isMixture)
          std::fill_n(value, filler.bytes().size(), 0);
        const bool isAbsent =
            isMixture || (!tag_.coverage.empty() && !covers(tag_.coverage, oldIds[item]) &&
                          std::equal(filler.bytes().begin(), filler.bytes().end(), value));
        column.lengths.push_back(isAbsent ? 0 : width);
      }
    }
    column.values = store(std::move(values));
    return column;
  }

  TagSources sources_;
  Tag& tag_;
  const IdMap& map_;
  Losses& losses_;
  ScalarType scalar_;
  bool isRounded_ = false;
  bool hasLostTargets_ = false;
};

} // namespace

bool fitsInt32(const Array& values) {
  return values.isInteger() && values.visit([]<class T>(std::span<const T> numbers) {
    if constexpr (std::is_integral_v<T>)
      return std::all_of(numbers.begin(), numbers.end(),
                         [](T number) { return std::in_range<std::int32_t>(number); });
    else
      return false;
  });
}

bool needsFileSet(const TagSources& sources) {
  // In the oldest layout of HDF5, which MOAB writes, an attribute and its header have 64 KiB.
  constexpr Index attributeSize = 64000;
  const Tag& tag = sources.tag;
  const Field* field = sources.fields[2];
  if (field == nullptr || field->role != Role::Data || !tag.onSets.owners.empty())
    return false;
  if (field->values.isText())
    return !tag.isVariable && tag.type.width > attributeSize;
  return tag.type.kind == ValueType::Number &&
         field->values.size() * (fitsInt32(field->values) ? 4 : 8) > attributeSize;
}

PlannedTag planTag(TagSources sources, const Origins& origins, const IdMap& map, Losses& losses) {
  return Planner(std::move(sources), map, losses).plan(origins);
}

} // namespace meshbridge::h5m
