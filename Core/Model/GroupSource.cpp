#include "Core/Model/GroupSource.h"

#include "Core/IO/Parallel.h"
#include "Core/Model/Names.h"

namespace meshbridge {
namespace {

/// FNV-1a, which unlike std::hash is the same in every build.
class Digest {
public:
  void add(std::uint32_t value) { state_ = (state_ ^ value) * 16777619U; }
  std::int32_t fifteenBits() const { return static_cast<std::int32_t>(state_ % 32749); }

private:
  std::uint32_t state_ = 2166136261U;
};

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
  Digest groups;
  for (const Group& group : mesh.groups) {
    for (const unsigned char c : group.name)
      groups.add(c);
    groups.add(256);
  }
  Digest overlaps;
  for (const std::vector<GroupIndex>& overlap : mesh.cellGroups.overlaps) {
    for (const GroupIndex group : overlap)
      overlaps.add(group);
    overlaps.add(~0U);
  }
  const std::int32_t mark = groups.fifteenBits() << overlapBits | overlaps.fifteenBits();
  mesh.cellFields.add({names::groupSource, 1, filled(mesh.cellCount(), mark)});
  mesh.meshFields.add({names::groupSource, 1, Buffer<std::int32_t>{mark}});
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
  for (Index cell = 0; marks != nullptr && cell < mesh.cellCount(); ++cell) {
    const Index mark = firstValue(marks, cell);
    if (mark == expected)
      continue;
    const bool counts = firstValue(ghosts, cell) <= 0;
    if (mark >> overlapBits == expected >> overlapBits) {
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
