#include "Core/Grid/GroupSource.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Parallel.h"
#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"

namespace meshbridge {
namespace {

/// The table of overlaps has bits of its own: without it, a cell still knows its main group.
constexpr int overlapBits = 15;

void setTuple(Field* field, Index item, Index first, Index second = 0) {
  if (field != nullptr && !field->values.isText())
    field->values.visit([&]<class T>(std::span<T> values) {
      for (int i = 0; i < field->components; ++i)
        values[item * field->components + i] = static_cast<T>(i == 0 ? first : second);
    });
}

Index firstValue(const Field* field, Index item) {
  return field == nullptr || field->values.isText()
             ? Membership::none
             : field->values.integer(item * field->components);
}

} // namespace

void markGroupSource(Mesh& mesh) {
  if (mesh.groups.empty())
    return;
  Hash groups = 0;
  for (const Group& group : mesh.groups) {
    groups = mix(groups, group.name.size());
    for (const unsigned char c : group.name)
      groups = mix(groups, c);
  }
  Hash overlaps = 0;
  for (const std::vector<GroupIndex>& overlap : mesh.cellGroups.overlaps) {
    overlaps = mix(overlaps, overlap.size());
    for (const GroupIndex group : overlap)
      overlaps = mix(overlaps, group);
  }
  constexpr Hash mask = (Hash{1} << overlapBits) - 1;
  const auto mark = static_cast<std::int32_t>((groups & mask) << overlapBits | (overlaps & mask));
  mesh.cellFields.add({names::groupSource, 1, filled(mesh.cellCount(), mark)});
  mesh.meshFields.add({names::groupSource, 1, Buffer<std::int32_t>{mark}});
}

bool haveSameGroups(Index mark, Index other) {
  return mark >> overlapBits == other >> overlapBits;
}

void checkGroupSource(Mesh& mesh, Losses& losses) {
  const Field* own = mesh.meshFields.find(names::groupSource);
  if (own == nullptr)
    return;
  const Index expected = own->values.size() > 0 ? firstValue(own, 0) : Membership::none;
  const Field* marks = mesh.cellFields.find(names::groupSource);
  Field* main = mesh.cellFields.find(names::groupId);
  Field* sets = mesh.cellFields.find(names::groupSet);
  Field* pointSets = mesh.pointFields.find(names::pointGroupSet);
  const Field* ghosts = mesh.cellFields.find(names::ghosts);
  Index ungrouped = 0;
  Index reduced = 0;
  bool hasOthers = false;
  if (marks != nullptr)
    Runs(mesh.cellCount()).by(&marks->values).forEach([&](Index cell, Index) {
      hasOthers = hasOthers || firstValue(marks, cell) != expected;
    });
  for (Index cell = 0; hasOthers && cell < mesh.cellCount(); ++cell) {
    const Index mark = firstValue(marks, cell);
    if (mark == expected)
      continue;
    const bool counts = firstValue(ghosts, cell) <= 0;
    if (haveSameGroups(mark, expected)) {
      reduced += counts && firstValue(sets, cell) < Membership::none ? 1 : 0;
    } else {
      ungrouped += counts ? 1 : 0;
      setTuple(main, cell, Membership::none);
      for (int i = 0; i < mesh.cells.nodeCount(cell); ++i)
        setTuple(pointSets, mesh.cells.node(cell, i), Membership::none, 1);
    }
    setTuple(sets, cell, firstValue(main, cell));
  }
  const std::string cause = ", as they were appended from another mesh (Group Datasets keeps all)";
  losses.add("cells left without their groups" + cause, ungrouped);
  losses.add("cells left in their main group only" + cause, reduced);
  mesh.cellFields.remove(names::groupSource);
  mesh.meshFields.remove(names::groupSource);
}

} // namespace meshbridge
