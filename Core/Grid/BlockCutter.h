#pragma once

#include "Core/Base/Hash.h"
#include "Core/Grid/BlockPlan.h"

namespace meshbridge {

/// Cuts a mesh into blocks, and later the fields of each of its time steps.
class BlockCutter {
public:
  BlockCutter(const KeyedItems& items, const BlockPlan& plan);

  /// `mark` tells this mesh's blocks from those of another. With it and the ids that the blocks
  /// get, Gathering makes the same mesh of them again.
  Blocks cut(Mesh mesh, WedgeSense sense, Hash mark, bool hasSteps);

  /// The share of each block, after cut() with `hasSteps`.
  std::vector<Fields> cutPointFields(Fields fields) const;
  std::vector<Fields> cutCellFields(Fields fields) const;

private:
  struct Members {
    Buffer<Index> cells; ///< -1 for a vertex that marks a point
    Buffer<Index> points;
    Buffer<Index> markedPoints;
    int dimension = 0;
  };

  void cutCells(Cells cells, Index pointCount, Blocks& result);
  std::vector<Fields> cutFields(Fields fields, Buffer<Index> Members::*items) const;
  void finishMarkers(const Members& members, const Membership& pointGroups, const Fields& shared,
                     Grid& grid) const;

  std::vector<Members> members_;
  Blocks outline_;
};

} // namespace meshbridge
