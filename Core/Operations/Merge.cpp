#include "Core/Operations/Merge.h"

#include "Core/Operations/Seams.h"
#include "Core/Operations/Subset.h"

#include <unordered_map>

namespace meshbridge {
namespace {

/// Appends the fields of `added` items to those of `present` items.
void appendFields(Fields& all, Index present, Fields& part, Index added, Losses& losses) {
  const auto pad = [&](Field& field, Index count) {
    const Index lacking = count * field.components - field.values.size();
    if (lacking > 0 && field.values.isInteger() && field.role == Role::Data)
      losses.addNamed("integer arrays filled with 0 where a block lacks them", field.name);
    field.values.append(Array::missing(field.values.type(), lacking));
  };
  for (Field& field : part) {
    std::string name = field.name;
    Field* target = all.find(name);
    for (int n = 2; target != nullptr && (target->components != field.components ||
                                          target->values.isText() != field.values.isText() ||
                                          target->tupleCount() > present);
         ++n) {
      losses.addNamed("arrays renamed because blocks disagree on their shape", field.name);
      name = field.name + " (" + std::to_string(n) + ")";
      target = all.find(name);
    }
    if (target == nullptr) {
      target = &all.add({name, field.components, Array(field.values.type(), 0), field.role});
      pad(*target, present);
    }
    if (present == 0)
      target->values = std::move(field.values);
    else
      target->values.append(std::exchange(field.values, {}));
  }
  for (Field& field : all)
    pad(field, present + added);
}

void appendMembership(Membership& all, Index present, Membership& part, Index added,
                      std::span<const GroupIndex> newIndex) {
  if (all.codes.empty() && part.codes.empty())
    return;
  part.renumber(newIndex);
  std::vector<std::int32_t> overlapCodes;
  overlapCodes.reserve(part.overlaps.size());
  for (const std::vector<GroupIndex>& overlap : part.overlaps)
    overlapCodes.push_back(all.encode(overlap));
  if (present == 0 && overlapCodes.empty() && !part.codes.empty()) {
    all.codes = std::move(part.codes);
    return;
  }
  all.codes.resize(present, Membership::none);
  for (Index item = 0; item < added; ++item) {
    const std::int32_t code = part.code(item);
    all.codes.push_back(code < Membership::none ? overlapCodes[-2 - code] : code);
  }
}

class Concatenation {
public:
  explicit Concatenation(Losses& losses) : losses_(losses) {}

  void add(Mesh part) {
    const Index points = all_.pointCount();
    const Index cells = all_.cellCount();
    const std::vector<GroupIndex> newIndex = addGroups(part.groups);
    if (part.pointCount() > 0) {
      appendFields(all_.pointFields, points, part.pointFields, part.pointCount(), losses_);
      appendMembership(all_.pointGroups, points, part.pointGroups, part.pointCount(), newIndex);
      if (points == 0) {
        all_.points = std::move(part.points);
        all_.pointIds = std::move(part.pointIds);
      } else {
        all_.points.append(part.points);
        all_.pointIds.append(part.pointIds);
      }
    }
    if (part.cellCount() > 0) {
      appendFields(all_.cellFields, cells, part.cellFields, part.cellCount(), losses_);
      appendMembership(all_.cellGroups, cells, part.cellGroups, part.cellCount(), newIndex);
      if (points == 0) {
        all_.cells = std::move(part.cells);
        all_.cellIds = std::move(part.cellIds);
      } else {
        all_.cells.append(part.cells, points);
        all_.cellIds.append(part.cellIds);
      }
    }
    for (Field& field : part.meshFields) {
      const Field* present = all_.meshFields.find(field.name);
      if (present == nullptr)
        all_.meshFields.add(std::move(field));
      else if (field.role == Role::Data && present->values != field.values)
        losses_.addNamed("field-data arrays kept from their first block only", field.name);
    }
    if (all_.origin.empty())
      all_.origin = part.origin;
    if (!all_.time)
      all_.time = part.time;
  }

  Mesh finish() {
    if (all_.pointIds.size() != all_.pointCount())
      all_.pointIds = {};
    if (all_.cellIds.size() != all_.cellCount())
      all_.cellIds = {};
    makeNamesUnique(all_.groups);
    return std::move(all_);
  }

private:
  std::vector<GroupIndex> addGroups(const std::vector<Group>& groups) {
    std::vector<GroupIndex> newIndex;
    for (const Group& group : groups) {
      const auto [entry, isNew] =
          groupByName_.try_emplace((group.holdsPoints ? "p" : "c") + group.name,
                                   static_cast<GroupIndex>(all_.groups.size()));
      if (isNew)
        all_.groups.push_back(group);
      else if (all_.groups[entry->second].dimension != group.dimension)
        all_.groups[entry->second].dimension = -1;
      newIndex.push_back(entry->second);
    }
    return newIndex;
  }

  Losses& losses_;
  Mesh all_;
  std::unordered_map<std::string, GroupIndex> groupByName_;
};

} // namespace

Mesh concatenate(std::vector<Mesh> parts, Losses& losses) {
  if (parts.size() == 1)
    return std::move(parts.front());
  Concatenation all(losses);
  for (Mesh& part : parts)
    all.add(std::move(part));
  return all.finish();
}

void mergePoints(Mesh& mesh, std::span<const Index> firstEqual) {
  Buffer<Index> oldOfNew;
  Buffer<Index> newOfOld(sizeOf(firstEqual));
  for (Index point = 0; point < newOfOld.size(); ++point) {
    newOfOld[point] = firstEqual[point] == point ? oldOfNew.size() : newOfOld[firstEqual[point]];
    if (firstEqual[point] == point)
      oldOfNew.push_back(point);
  }
  renumberPoints(mesh, oldOfNew, newOfOld);
}

void mergePointsById(Mesh& mesh) {
  Losses none;
  joinSameNodes(mesh, none);
}

Mesh joinPieces(std::vector<Mesh> pieces, Losses& losses) {
  if (pieces.size() == 1)
    return std::move(pieces.front());
  std::vector<Index> pieceEnds;
  pieceEnds.reserve(pieces.size());
  for (const Mesh& piece : pieces)
    pieceEnds.push_back((pieceEnds.empty() ? 0 : pieceEnds.back()) + piece.pointCount());
  Mesh mesh = concatenate(std::move(pieces), losses);
  if (mesh.pointIds.empty())
    mergePoints(mesh, firstEqualAcrossPieces(mesh, pieceEnds));
  else
    joinSameNodes(mesh, losses);
  if (!std::ranges::is_sorted(mesh.cellIds))
    keepCells(mesh, orderByIds(mesh.cellIds));
  return mesh;
}

} // namespace meshbridge
