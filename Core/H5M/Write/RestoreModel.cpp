#include "Core/H5M/ModelFields.h"
#include "Core/H5M/TagText.h"

namespace meshbridge::h5m {
namespace {

using Strings = std::vector<std::string>;

/// Anything may have happened to the arrays since they were read.
struct Damage {
  std::string array;
};

class Restorer {
public:
  explicit Restorer(const Fields& fields) : fields_(fields) {}

  Model restore() {
    restoreIds();
    if (model_.ids.count(Entity::Set) > 0)
      restoreSets();
    restoreTags();
    return std::move(model_);
  }

private:
  void require(bool holds) const {
    if (!holds)
      throw Damage{current_};
  }
  template <class T>
  T required(std::optional<T> value) const {
    require(value.has_value());
    return std::move(*value);
  }

  /// No values if there is no such array.
  Array integers(const char* name, int components) {
    current_ = name;
    const Field* field = fields_.find(name);
    require(field == nullptr || (field->values.isInteger() && field->components == components));
    return field == nullptr ? Array(ScalarType::Int64, 0)
                            : field->values.converted(ScalarType::Int64);
  }

  const Strings& texts(const std::string& name) {
    static const Strings none;
    current_ = name;
    const Field* field = fields_.find(name);
    return field == nullptr ? none : field->values.strings();
  }

  void restoreIds() {
    const Array table = integers(arrays::idRanges, 4);
    for (std::span<const Index> row = table.as<Index>(); !row.empty(); row = row.subspan(4)) {
      require(row[2] >= 0 && row[2] <= static_cast<Index>(Entity::Set) && row[3] >= 0 &&
              row[3] <= 3);
      require(
          model_.ids.add({row[0], row[1]}, static_cast<Entity>(row[2]), static_cast<int>(row[3])));
    }
    require(model_.ids.count(Entity::Node) + model_.ids.count(Entity::Cell) < Index{1} << 48);
  }

  Lists<Run> runs(const char* name, Index owners) {
    Lists<Run> lists;
    const Array table = integers(name, 3);
    for (std::span<const Index> row = table.as<Index>(); !row.empty(); row = row.subspan(3)) {
      const Run run{row[1], row[2]};
      require(row[0] >= lists.size() && row[0] < owners && isSound(run) &&
              model_.ids.split(run, [](const Segment&, Range) {}));
      lists.ends.resize(row[0], lists.items.size());
      lists.items.push_back(run);
    }
    lists.ends.resize(owners, lists.items.size());
    return lists;
  }

  Lists<Index> links(const char* name) {
    Lists<Index> lists;
    const Strings& column = texts(name);
    require(column.empty() || sizeOf(column) == model_.sets.size());
    for (const std::string& text : column) {
      const Array ids = required(parseNumbers(text, ScalarType::Int64));
      for (const Index id : ids.as<Index>()) {
        lists.items.push_back(model_.ids.indexOf(id, Entity::Set));
        require(lists.items.back() >= 0);
      }
      lists.close();
    }
    lists.ends.resize(model_.sets.size(), 0);
    return lists;
  }

  void restoreSets() {
    Sets& sets = model_.sets;
    const Index count = model_.ids.count(Entity::Set);
    const Array flags = integers(arrays::setFlags, 1);
    require(flags.size() == count);
    for (const Index value : flags.as<Index>())
      sets.flags.push_back(static_cast<std::uint8_t>(value & (Sets::compressed - 1)));
    for (const std::string& kind : texts(arrays::setKind))
      sets.inTree.push_back(kind == treeKind);
    require(sizeOf(sets.inTree) == count);
    sets.children = links(arrays::setChildren);
    sets.parents = links(arrays::setParents);
    sets.contents = runs(arrays::setContents, count);
  }

  Tag defineTag(std::span<const std::string> entries) {
    using hdf5::ValueType;
    current_ = arrays::tagTable;
    const Array numbers = required(parseNumbers(entries[Numbers], ScalarType::UInt32));
    require(numbers.size() == 8);
    const std::span<const std::uint32_t> n = numbers.as<std::uint32_t>();
    require(n[0] <= ValueType::Opaque && n[1] < static_cast<unsigned>(ScalarType::Text) &&
            n[2] > 0 && n[3] >= 1 && n[3] <= 8 && n[4] <= Tag::WholeMesh);
    Tag tag{tags::unescape(entries[Link]),
            {static_cast<ValueType::Kind>(n[0]), static_cast<ScalarType>(n[1]), n[2],
             static_cast<int>(n[3])},
            static_cast<Tag::Class>(n[4]),
            n[5] != 0,
            n[6] != 0,
            n[7] != 0};
    require(!tag.name.empty() && (!tag.isHandle || tag.type.isInteger()) &&
            (tag.type.kind == ValueType::Number || tag.type.scalar == ScalarType::UInt8) &&
            (tag.type.kind != ValueType::Bits || tag.type.width == 1));
    if (!entries[Default].empty())
      tag.defaultValue = required(parseValue(tag, entries[Default]));
    if (!entries[Global].empty())
      tag.globalValue = required(parseValue(tag, entries[Global]));
    tag.pointArray = entries[PointArray];
    tag.cellArray = entries[CellArray];
    tag.meshArray = entries[MeshArray];
    return tag;
  }

  void restoreTags() {
    const std::span<const std::string> table = texts(arrays::tagTable);
    require(table.size() % TagEntries == 0);
    const Lists<Run> coverage = runs(arrays::tagRanges, sizeOf(table) / TagEntries);
    std::set<std::string> names;
    for (Index i = 0; i < coverage.size(); ++i) {
      const std::span<const std::string> entries = table.subspan(i * TagEntries, TagEntries);
      Tag& tag = model_.tags.emplace_back(defineTag(entries));
      require(names.insert(tag.name).second);
      tag.coverage.append(coverage[i]);
      if (entries[SetColumn].empty() || model_.sets.size() == 0)
        continue;
      const Strings& column = texts(entries[SetColumn]);
      require(sizeOf(column) == model_.sets.size());
      for (Index set = 0; set < sizeOf(column); ++set)
        if (!column[set].empty())
          tag.onSets.add(set, required(parseValue(tag, column[set])).bytes());
    }
  }

  const Fields& fields_;
  std::string current_;
  Model model_;
};

} // namespace

Model restoreModel(const Fields& meshFields, Losses& losses) {
  try {
    return Restorer(meshFields).restore();
  } catch (const Damage& damage) {
    losses.addNamed("tables of sets and tags dropped because an array is missing or damaged",
                    damage.array);
    return {};
  }
}

} // namespace meshbridge::h5m
