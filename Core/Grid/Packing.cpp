#include "Core/Grid/Packing.h"

#include "Core/Base/Parallel.h"
#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"

#include <set>

namespace meshbridge {
namespace {

using Strings = std::vector<std::string>;

/// Each combination as its size and then its groups.
void packOverlaps(const Membership& membership, const char* name, Fields& meshFields) {
  Buffer<std::int32_t> list;
  for (const std::vector<GroupIndex>& overlap : membership.overlaps) {
    list.push_back(static_cast<std::int32_t>(overlap.size()));
    list.append(overlap);
  }
  if (!list.empty())
    meshFields.add({name, 1, std::move(list)});
}

void packGroupTable(Mesh& mesh) {
  Strings groupNames;
  Strings labels;
  Strings kinds;
  Buffer<Index> info;
  for (Strings* column : {&groupNames, &labels, &kinds})
    column->reserve(mesh.groups.size());
  for (Group& group : mesh.groups) {
    groupNames.push_back(std::move(group.name));
    labels.push_back(std::move(group.label));
    kinds.push_back(std::move(group.kind));
    info.append(std::array<Index, 3>{group.number, group.dimension, group.holdsPoints ? 1 : 0});
  }
  mesh.meshFields.add({names::groupNames, 1, std::move(groupNames)});
  if (!mesh.groups.empty()) {
    mesh.meshFields.add({names::groupLabels, 1, std::move(labels)});
    mesh.meshFields.add({names::groupKinds, 1, std::move(kinds)});
    mesh.meshFields.add({names::groupInfo, 3, std::move(info)});
  }
}

void packMembership(Mesh& mesh) {
  Membership& cells = mesh.cellGroups;
  if (cells.codes.empty()) {
    mesh.cellFields.add({names::groupId, 1, filled(mesh.cellCount(), Membership::none)});
  } else if (cells.overlaps.empty()) {
    mesh.cellFields.add({names::groupId, 1, std::move(cells.codes)});
  } else {
    Buffer<GroupIndex> main(mesh.cellCount());
    for (Index cell = 0; cell < main.size(); ++cell)
      main[cell] = cells.mainGroup(cell);
    mesh.cellFields.add({names::groupId, 1, std::move(main)});
    mesh.cellFields.add({names::groupSet, 1, std::move(cells.codes)});
  }
  packOverlaps(cells, names::groupSets, mesh.meshFields);

  // Filters interpolate point arrays. With its square beside it, a mixture of unlike codes can be
  // told from a true code.
  if (!mesh.pointGroups.codes.empty()) {
    Buffer<double> pairs;
    for (const double code : mesh.pointGroups.codes)
      pairs.append(std::array{code, code * code});
    mesh.pointFields.add({names::pointGroupSet, 2, std::move(pairs)});
  }
  packOverlaps(mesh.pointGroups, names::pointGroupSets, mesh.meshFields);
}

/// With the type, an array that the user has computed under the same name is not taken for ours.
std::string roleEntry(Role role, const char* place, const Field& field) {
  const char* type = field.values.isText() ? "text" : field.values.isInteger() ? "integer" : "real";
  return std::string(role == Role::Structure ? "structure/" : "bookkeeping/") + place + "/" + type +
         "/" + field.name;
}

std::array<std::pair<const char*, Fields*>, 3> placesOf(Mesh& mesh) {
  return {{{"point", &mesh.pointFields}, {"cell", &mesh.cellFields}, {"field", &mesh.meshFields}}};
}

/// Removes a field and returns its values, or no values if it lacks the expected form.
Array take(Fields& fields, const char* name, bool isText, int components = 1) {
  Array values(isText ? ScalarType::Text : ScalarType::Int32, 0);
  if (Field* field = fields.find(name))
    if (field->values.isText() == isText && field->components == components)
      values = std::move(field->values);
  fields.remove(name);
  return values;
}

Buffer<Index> takeIds(Fields& fields, const char* name) {
  return take(fields, name, false).take<Index>();
}

void unpackGroupTable(Mesh& mesh) {
  const Array groupNames = take(mesh.meshFields, names::groupNames, true);
  const Array labels = take(mesh.meshFields, names::groupLabels, true);
  const Array kinds = take(mesh.meshFields, names::groupKinds, true);
  const Array info = take(mesh.meshFields, names::groupInfo, false, 3);
  const Index count = groupNames.size();
  const bool isComplete =
      labels.size() == count && kinds.size() == count && info.size() == 3 * count;
  for (Index i = 0; i < count; ++i) {
    Group& group = mesh.groups.emplace_back(Group{groupNames.strings()[i]});
    group.label = group.name;
    if (!isComplete)
      continue;
    // A label that the name no longer starts with means that the user renamed the group.
    if (group.name.starts_with(labels.strings()[i]))
      group.label = labels.strings()[i];
    group.kind = kinds.strings()[i];
    group.number = info.integer(3 * i);
    group.dimension = static_cast<int>(std::clamp<Index>(info.integer(3 * i + 1), -1, 3));
    group.holdsPoints = info.integer(3 * i + 2) != 0;
  }
  makeNamesUnique(mesh.groups);
}

/// Maps the codes in a grid to those of a Membership, checking each.
class CodeReader {
public:
  CodeReader(Mesh& mesh, Membership& target, const char* overlapsName)
      : groups_(mesh.groups), holdsPoints_(&target == &mesh.pointGroups) {
    const Array list = take(mesh.meshFields, overlapsName, false);
    for (Index at = 0; at < list.size();) {
      std::vector<GroupIndex> overlap;
      for (Index left = list.integer(at++); left > 0 && at < list.size(); --left)
        if (const Index group = list.integer(at++);
            isGroup(group) && std::find(overlap.begin(), overlap.end(), group) == overlap.end())
          overlap.push_back(static_cast<GroupIndex>(group));
      overlapCodes_.push_back(target.encode(overlap));
    }
  }

  std::int32_t operator()(Index code, Index items = 1) {
    if (code == Membership::none || isGroup(code))
      return static_cast<std::int32_t>(code);
    if (code < 0 && code >= -1 - sizeOf(overlapCodes_))
      return overlapCodes_[-2 - code];
    unknown += items;
    return Membership::none;
  }

  Index unknown = 0;

private:
  bool isGroup(Index code) const {
    return code >= 0 && code < sizeOf(groups_) && groups_[code].holdsPoints == holdsPoints_;
  }

  const std::vector<Group>& groups_;
  bool holdsPoints_;
  std::vector<std::int32_t> overlapCodes_;
};

void unpackMembership(Mesh& mesh, Losses& losses) {
  const auto mainCodes = take(mesh.cellFields, names::groupId, false).take<std::int32_t>();
  const auto setCodes = take(mesh.cellFields, names::groupSet, false).take<std::int32_t>();
  CodeReader cellCode(mesh, mesh.cellGroups, names::groupSets);
  Membership& cells = mesh.cellGroups;
  cells.codes.resize(sizeOf(setCodes.empty() ? mainCodes : setCodes));
  Runs(cells.codes.size()).by(mainCodes).by(setCodes).forEach([&](Index first, Index end) {
    cells.codes[first] = cellCode((setCodes.empty() ? mainCodes : setCodes)[first], end - first);
    // Where the two disagree, the user has set GroupId.
    if (!setCodes.empty() && !mainCodes.empty() && cells.mainGroup(first) != mainCodes[first])
      cells.codes[first] = cellCode(mainCodes[first], end - first);
    std::fill(&cells.codes[first] + 1, cells.codes.data() + end, cells.codes[first]);
  });
  if (setCodes.empty())
    losses.add("overlaps of groups dropped for lack of the array GroupSet", sizeOf(cells.overlaps));
  losses.add("cells left without a group, as GroupNames does not list theirs", cellCode.unknown);

  const Array pairs = take(mesh.pointFields, names::pointGroupSet, false, 2);
  CodeReader pointCode(mesh, mesh.pointGroups, names::pointGroupSets);
  for (Index i = 0; i < pairs.size(); i += 2) {
    const double code = std::round(pairs.number(i));
    const double slack = 1e-6 + 1e-13 * code * code;
    const bool isPure = std::abs(pairs.number(i) - code) <= slack &&
                        std::abs(pairs.number(i + 1) - code * code) <= slack &&
                        std::abs(code) < 2e9;
    mesh.pointGroups.codes.push_back(isPure ? pointCode(static_cast<Index>(code))
                                            : Membership::none);
  }
  losses.add("points left without a group, as GroupNames does not list theirs", pointCode.unknown);
}

} // namespace

void packIntoFields(Mesh& mesh) {
  Strings roles;
  for (const auto& [place, fields] : placesOf(mesh))
    for (const Field& field : *fields)
      if (field.role != Role::Data)
        roles.push_back(roleEntry(field.role, place, field));
  packMembership(mesh);
  packGroupTable(mesh);
  if (!mesh.origin.empty())
    mesh.meshFields.add({names::sourceFormat, 1, Strings{mesh.origin}});
  if (!roles.empty())
    mesh.meshFields.add({names::formatArrays, 1, std::move(roles)});
  if (!mesh.pointIds.empty())
    mesh.pointFields.add({names::globalPointIds, 1, std::move(mesh.pointIds)});
  if (!mesh.cellIds.empty())
    mesh.cellFields.add({names::globalCellIds, 1, std::move(mesh.cellIds)});
  mesh.groups = {};
  mesh.cellGroups = {};
  mesh.pointGroups = {};
}

void unpackFromFields(Mesh& mesh, Losses& losses) {
  // An array called GroupId that comes without our table is the user's own.
  const bool isOurs = mesh.meshFields.find(names::groupNames) != nullptr;
  if (isOurs) {
    unpackGroupTable(mesh);
    unpackMembership(mesh, losses);
  }
  if (const Array origin = take(mesh.meshFields, names::sourceFormat, true); origin.size() > 0)
    mesh.origin = origin.strings().front();
  if (Buffer<Index> ids = takeIds(mesh.pointFields, names::globalPointIds); !ids.empty())
    mesh.pointIds = std::move(ids);
  mesh.cellIds = takeIds(mesh.cellFields, names::globalCellIds);

  const Array entries = take(mesh.meshFields, names::formatArrays, true);
  const std::set<std::string> roles(entries.strings().begin(), entries.strings().end());
  for (const auto& [place, fields] : placesOf(mesh))
    for (Field& field : *fields)
      for (const Role role : {Role::Bookkeeping, Role::Structure})
        if (roles.contains(roleEntry(role, place, field)))
          field.role = role;
}

} // namespace meshbridge
