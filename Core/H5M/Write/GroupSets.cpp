#include "Core/H5M/Write/SetNames.h"
#include "Core/H5M/Write/SetPlan.h"
#include "Core/Model/Runs.h"
#include "Core/Operations/GroupNumbers.h"

#include <unordered_map>

namespace meshbridge::h5m {
namespace {

/// The set that a group becomes.
struct GroupSet {
  Buffer<Run> members;
  int dimension = -1; ///< the highest of its cells
  std::string kind;   ///< one of tags::numbering; empty for a set that has just a name
  bool keepsNumber = false;
};

void numberSet(Model& model, Index set, const std::string& kind, Index number) {
  Tag& tag = model.tagFor({kind, hdf5::ValueType::number(ScalarType::Int32)}, [](const Tag& known) {
    return known.isOneInteger() && !known.isHandle && byteSize(known.type.scalar) >= 4;
  });
  tag.onSets.add(set, Array(Buffer<Index>{number}).converted(tag.type.scalar).bytes());
}

std::string kindOf(const Group& group, bool isOwn, int dimension, int meshDimension) {
  if (tags::isNumbering(group.kind) && (group.kind == tags::dirichlet) == group.holdsPoints)
    return group.kind;
  if (group.holdsPoints)
    return tags::dirichlet;
  if (isOwn && !group.kind.empty())
    return "";
  return dimension >= 0 && dimension < meshDimension ? tags::neumann : tags::material;
}

/// Adds the members that the other ranks have.
void uniteMembers(std::vector<GroupSet>& sets, const Team& team) {
  struct Members {
    Run ids;
    GroupIndex group;
    int dimension;
  };
  Buffer<Members> own;
  for (GroupIndex group = 0; group < sizeOf(sets); ++group)
    for (const Run ids : std::exchange(sets[group].members, {}))
      own.push_back({ids, group, sets[group].dimension});
  for (const auto& [ids, group, dimension] : team.gather(std::move(own))) {
    sets[group].members.push_back(ids);
    sets[group].dimension = std::max(sets[group].dimension, dimension);
  }
  for (GroupSet& set : sets)
    normalize(set.members);
}

std::vector<GroupSet> collectMembers(const Mesh& mesh, const Numbering& numbering) {
  const Spread& spread = numbering.spread;
  std::vector<GroupSet> sets(mesh.groups.size());
  const Range points = mesh.pointGroups.codes.empty() ? Range() : spread.ownPoints(mesh);
  for (Index point = points.first; point < points.end; ++point)
    for (const GroupIndex group : mesh.pointGroups.groupsOf(point))
      appendRun(sets[group].members, {spread.numberOf(point) + 1, 1});
  for (const Block& block : numbering.blocks) {
    const Buffer<std::int32_t> codes = mesh.cellGroups.codes.empty()
                                           ? Buffer<std::int32_t>()
                                           : gather(mesh.cellGroups.codes, block.cells);
    Runs(codes.size()).by(codes).forEach([&](Index first, Index end) {
      for (const GroupIndex group : mesh.cellGroups.decode(codes[first])) {
        appendRun(sets[group].members, {block.ids.first + block.slot.before + first, end - first});
        sets[group].dimension = std::max(sets[group].dimension, dimensionOf(block.topology));
      }
    });
  }
  if (!spread.team.isAlone())
    uniteMembers(sets, spread.team);
  return sets;
}

/// Returns the numbers that are then taken, by kind.
std::map<std::string, GroupNumbers> chooseKinds(const Mesh& mesh, const Numbering& numbering,
                                                std::vector<GroupSet>& sets) {
  int meshDimension = -1;
  for (const Block& block : numbering.blocks)
    meshDimension = std::max(meshDimension, dimensionOf(block.topology));
  const bool isOwn = mesh.origin == "H5M";
  std::map<std::string, GroupNumbers> numbers;
  for (std::size_t index = 0; index < sets.size(); ++index) {
    const Group& group = mesh.groups[index];
    GroupSet& set = sets[index];
    set.kind =
        kindOf(group, isOwn, set.members.empty() ? group.dimension : set.dimension, meshDimension);
    // The sets of a file may share a number.
    set.keepsNumber = numbers[set.kind].keep(group.number) ||
                      (isOwn && group.kind == set.kind && group.number >= 0);
  }
  return numbers;
}

/// The groups from `first` on. Reading sorted them by kind, which this undoes if the table of sets
/// still has a row for each.
Buffer<Index> groupsInOrderOfSets(const Mesh& mesh, GroupIndex first) {
  Buffer<Index> order;
  for (Index group = first; group < sizeOf(mesh.groups); ++group)
    order.push_back(group);
  const Field* table = mesh.meshFields.find(arrays::setGroup);
  if (first > 0 || table == nullptr || table->role == Role::Data ||
      table->values.strings().size() != mesh.groups.size())
    return order;
  std::unordered_map<std::string_view, Index> groupNamed;
  for (const Index group : order)
    groupNamed[mesh.groups[group].name] = group;
  Buffer<Index> original;
  for (const std::string& name : table->values.strings())
    if (const auto found = groupNamed.extract(name))
      original.push_back(found.mapped());
  return original.size() == order.size() ? original : order;
}

/// Nothing where reading makes up the same name again.
std::optional<std::string> nameToSave(const Group& group, const std::string& kind, bool isOwn) {
  if (isOwn && !group.label.empty())
    return group.label;
  const std::string standIn = standInName(group);
  const bool isMadeUp = isOwn && group.kind == kind &&
                        (group.name == standIn || group.name.starts_with(standIn + " ("));
  return isMadeUp ? std::nullopt : std::optional(group.name);
}

} // namespace

void addGroupSets(const Mesh& mesh, GroupIndex first, const Numbering& numbering, Model& model,
                  Losses& losses) {
  if (first >= sizeOf(mesh.groups))
    return;
  std::vector<GroupSet> sets = collectMembers(mesh, numbering);
  std::map<std::string, GroupNumbers> numbers = chooseKinds(mesh, numbering, sets);
  for (const Index index : groupsInOrderOfSets(mesh, first)) {
    const Group& group = mesh.groups[index];
    const std::string& kind = sets[index].kind;
    const Index set = model.sets.add(sets[index].members);
    if (!kind.empty())
      numberSet(model, set, kind,
                sets[index].keepsNumber ? group.number : numbers[kind].takeLowest());
    if (const std::optional<std::string> name = nameToSave(group, kind, mesh.origin == "H5M"))
      nameSet(model, set, *name, losses);
  }
}

} // namespace meshbridge::h5m
