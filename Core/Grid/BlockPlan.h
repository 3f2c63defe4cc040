// Which blocks a mesh is shown as, and under which names.
#pragma once

#include "Core/Grid/Blocks.h"

#include <map>
#include <set>

namespace meshbridge {

/// What the members of one block have in common.
struct BlockKey {
  int dimension = 0;
  bool marksPoints = false; ///< the members are points, shown as vertex cells that the mesh lacks
  std::vector<GroupIndex> groups; ///< rising

  /// Solids come first, and within a dimension what has no group comes last.
  bool operator<(const BlockKey& other) const;
};

/// How a mesh's groups relate, beyond their members. Description has the same.
struct GroupRelations {
  std::vector<std::pair<std::string, std::string>> nesting;
  std::vector<std::string> enclosures;
};

/// The keys of a mesh's cells and, with `marksPoints`, of its points that are in groups.
struct KeyedItems {
  KeyedItems(const Mesh& mesh, bool marksPoints);

  std::vector<BlockKey> keys;
  /// Cells that follow each other and have one place in `keys`.
  struct Run {
    Index first;
    Index end;
    std::int32_t key;
  };
  Buffer<Run> ofCells;
  /// For each point such a place, or -1. Empty if no point has one.
  Buffer<std::int32_t> ofPoint;
};

/// The same on every rank, given the keys of all pieces.
class BlockPlan {
public:
  /// Beyond this many blocks, ParaView's panels and filters become slow.
  static constexpr Index mostBlocks = 1000;

  BlockPlan(const std::set<BlockKey>& keys, const std::vector<Group>& groups,
            const GroupRelations& relations);

  Index size() const { return sizeOf(keys_); }
  Index blockOf(const BlockKey& key) const { return places_.at(reduced(key)); }
  const BlockKey& key(Index block) const { return keys_[block]; }
  /// The blocks with their names but no grids yet, and the tree.
  const Blocks& outline() const { return outline_; }

private:
  BlockKey reduced(BlockKey key) const;
  void chooseBlocks(const std::set<BlockKey>& keys, const std::vector<Group>& groups,
                    const std::vector<bool>& mustStay);
  void nameBlocks(const std::vector<Group>& groups);

  /// Whether blocks tell a group apart. With too many, whole kinds of groups are given up.
  std::vector<bool> isShown_;
  std::vector<BlockKey> keys_;
  std::map<BlockKey, Index> places_;
  Blocks outline_;
};

} // namespace meshbridge
