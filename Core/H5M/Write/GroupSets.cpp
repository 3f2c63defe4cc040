#include "Core/H5M/Write/SetPlan.h"
#include "Core/HDF5/Output.h"
#include "Core/Operations/GroupNumbers.h"

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

/// The tag of that name, defined anew if it is missing or does not suit.
template <class Suits>
Tag& tagFor(Model& model, Tag definition, const Suits& suits) {
  Tag* tag = model.findTag(definition.name);
  if (tag == nullptr)
    return model.tags.emplace_back(std::move(definition));
  if (!suits(*tag))
    *tag = std::move(definition);
  return *tag;
}

void numberSet(Model& model, Index set, const std::string& kind, Index number) {
  Tag& tag = tagFor(model, {kind, ValueType::number(ScalarType::Int32)}, [](const Tag& known) {
    return known.isOneInteger() && !known.isHandle && byteSize(known.type.scalar) >= 4;
  });
  tag.onSets.add(set, Array(Buffer<Index>{number}).converted(tag.type.scalar).bytes());
}

/// Which of tags::numbering a group becomes; empty for a set that has just a name.
std::string kindOf(const Group& group, bool isOwn, int dimension, int meshDimension) {
  if (tags::isNumbering(group.kind) && (group.kind == tags::dirichlet) == group.holdsPoints)
    return group.kind;
  if (group.holdsPoints)
    return tags::dirichlet;
  if (isOwn && !group.kind.empty())
    return "";
  return dimension >= 0 && dimension < meshDimension ? tags::neumann : tags::material;
}

} // namespace

void nameSet(Model& model, Index set, std::string name, Losses& losses, bool replacesName) {
  hdf5::cutAtNul({&name, 1}, name, losses);
  Tag& tag = tagFor(
      model, {tags::name, ValueType::bytes(ValueType::Opaque, tags::nameSize)},
      [](const Tag& known) { return known.type.kind == ValueType::Opaque && !known.isVariable; });
  // Programs that use MOAB count on a closing NUL.
  std::size_t size = std::min<std::size_t>(name.size(), tag.type.width - 1);
  while (size > 0 && size < name.size() && (name[size] & 0xC0) == 0x80)
    --size;
  tag.onSets.add(set, hdf5::packTexts({name.substr(0, size)}, tag.type.width).bytes());
  if (size == name.size() && !replacesName)
    return;
  const Tag definition{tags::longName, ValueType::bytes(ValueType::Opaque, 1), Tag::Sparse, true};
  tagFor(model, definition, [&](const Tag& other) {
    return other.type == definition.type && other.isVariable;
  }).onSets.add(set, name);
}

void addGroupSets(const Mesh& mesh, GroupIndex first, const Numbering& numbering, Model& model,
                  Losses& losses) {
  const Index count = sizeOf(mesh.groups);
  if (first >= count)
    return;
  std::vector<Buffer<Run>> members(count);
  std::vector<int> dimensions(count, -1);
  for (Index point = 0; point < mesh.pointGroups.codes.size(); ++point)
    for (const GroupIndex group : mesh.pointGroups.groupsOf(point))
      appendRun(members[group], {point + 1, 1});
  int meshDimension = -1;
  for (const Block& block : numbering.blocks) {
    const int dimension = dimensionOf(block.topology);
    meshDimension = std::max(meshDimension, dimension);
    for (Index row = 0; row < block.cells.size(); ++row)
      for (const GroupIndex group : mesh.cellGroups.groupsOf(block.cells[row])) {
        appendRun(members[group], {block.ids.first + row, 1});
        dimensions[group] = std::max(dimensions[group], dimension);
      }
  }

  const bool isOwn = mesh.origin == "H5M";
  std::vector<std::string> setKinds(count);
  std::vector<bool> keepsNumber(count);
  std::map<std::string, GroupNumbers> numbers;
  for (Index index = 0; index < count; ++index) {
    const Group& group = mesh.groups[index];
    setKinds[index] = kindOf(
        group, isOwn, members[index].empty() ? group.dimension : dimensions[index], meshDimension);
    // The sets of a file may share a number.
    keepsNumber[index] = numbers[setKinds[index]].keep(group.number) ||
                         (isOwn && group.kind == setKinds[index] && group.number >= 0);
  }

  Sets& sets = model.sets;
  for (Index index = first; index < count; ++index) {
    const Group& group = mesh.groups[index];
    const std::string& kind = setKinds[index];
    const Index set = sets.size();
    sets.flags.push_back(Sets::unique);
    sets.contents.items.append(members[index]);
    sets.contents.close();
    sets.children.close();
    sets.parents.close();
    if (!kind.empty())
      numberSet(model, set, kind, keepsNumber[index] ? group.number : numbers[kind].takeLowest());
    const std::string standIn = standInName(group);
    const bool needsNoName = isOwn && group.label.empty() && group.kind == kind &&
                             (group.name == standIn || group.name.starts_with(standIn + " ("));
    if (!needsNoName)
      nameSet(model, set, isOwn && !group.label.empty() ? group.label : group.name, losses);
  }
}

} // namespace meshbridge::h5m
