#include "Core/MSH/Read/RepeatedElements.h"

#include "Core/Operations/Subset.h"

#include <bit>

namespace meshbridge::msh {
namespace {

/// A hash table of cells, by their entity and their set of nodes.
class CellTable {
public:
  CellTable(const Cells& cells, const Buffer<std::int32_t>& entities)
      : cells_(cells), entities_(entities),
        slots_(static_cast<Index>(std::bit_ceil<std::uint64_t>(cells.size() * 3 / 2 + 1)), -1) {}

  /// The first cell added that is like this one.
  Index add(Index cell) {
    std::uint64_t hash = static_cast<std::uint32_t>(entities_[cell]);
    for (int i = 0; i < cells_.nodeCount(cell); ++i) {
      const std::uint64_t mixed = (cells_.node(cell, i) + 1) * 0x9E3779B97F4A7C15;
      hash += (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 >> 16;
    }
    for (;; ++hash) {
      Index& slot = slots_[static_cast<Index>(hash & (slots_.size() - 1))];
      if (slot < 0)
        return slot = cell;
      if (areAlike(slot, cell))
        return slot;
    }
  }

private:
  bool areAlike(Index a, Index b) {
    if (cells_.types[a] != cells_.types[b] || entities_[a] != entities_[b])
      return false;
    cells_.getNodes(a, first_);
    cells_.getNodes(b, second_);
    std::sort(first_.begin(), first_.end());
    std::sort(second_.begin(), second_.end());
    return first_ == second_;
  }

  const Cells& cells_;
  const Buffer<std::int32_t>& entities_;
  Buffer<Index> slots_;
  std::vector<Index> first_;
  std::vector<Index> second_;
};

void keepElements(const Buffer<Index>& kept, Mesh& mesh, ElementNumbers& numbers) {
  if (kept.size() == mesh.cellCount())
    return;
  keepCells(mesh, kept);
  mesh.cellIds = {};
  const auto keep = [&](auto& values) { values = values.empty() ? values : gather(values, kept); };
  keep(numbers.tags);
  keep(numbers.physicals);
  keep(numbers.entities);
  keep(numbers.partitions);
  keep(numbers.ghosts);
}

} // namespace

void mergeRepeatedElements(const std::set<Key>& entities, Mesh& mesh, ElementNumbers& numbers) {
  Membership& membership = mesh.cellGroups;
  CellTable table(mesh.cells, numbers.entities);
  Buffer<Index> kept;
  std::vector<GroupIndex> groups;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const GroupIndex group = membership.codes[cell];
    const bool mayRepeat =
        group != Membership::none &&
        entities.contains({dimensionOf(mesh.cells.types[cell]), numbers.entities[cell]});
    const Index first = mayRepeat ? table.add(cell) : cell;
    const std::span<const GroupIndex> present = membership.groupsOf(first);
    // Twice in one group is two elements.
    if (first == cell || std::find(present.begin(), present.end(), group) != present.end()) {
      kept.push_back(cell);
      continue;
    }
    groups.assign(present.begin(), present.end());
    groups.push_back(group);
    membership.codes[first] = membership.encode(groups);
    numbers.repeatTags.push_back(numbers.tags[cell]);
    numbers.repeatCells.push_back(std::lower_bound(kept.begin(), kept.end(), first) - kept.begin());
  }
  keepElements(kept, mesh, numbers);
}

void dropCopiedElements(Mesh& mesh, ElementNumbers& numbers) {
  const TagMap first(numbers.tags);
  Buffer<Index> kept;
  std::vector<Index> own;
  std::vector<Index> other;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Index twin = first.find(numbers.tags[cell]);
    mesh.cells.getNodes(cell, own);
    mesh.cells.getNodes(twin, other);
    if (twin == cell || own != other || mesh.cellGroups.code(cell) != mesh.cellGroups.code(twin))
      kept.push_back(cell);
  }
  keepElements(kept, mesh, numbers);
}

} // namespace meshbridge::msh
