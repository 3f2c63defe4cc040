#pragma once

#include "Core/Format/Ranks/Spread.h"
#include "Core/H5M/Elements.h"
#include "Core/H5M/Write/Origins.h"

namespace meshbridge::h5m {

/// One group of elements to write.
struct Block {
  Topology topology = Topology::Edge;
  Index width = 0;
  bool isFacesOnly = false;
  Run ids;
  Buffer<Index> cells; ///< of this rank; empty for faces only
  /// The ids in the rows. Empty if they are just the nodes of the cells.
  Buffer<Index> rows;
  Slot slot; ///< of this rank
};

/// The ids of the file being written. Point i of the whole is node i + 1; elements and then sets
/// follow.
struct Numbering {
  std::vector<Block> blocks;
  Index firstSetId = 1;
  Spread spread = {};

  /// The id of each cell.
  Buffer<Index> cellIds() const;
};

/// Leaves only cells that MOAB has. Groups of vertex cells become groups of points.
/// The surfaces of a DAGMC model keep only triangles of three nodes.
void conformCells(Mesh& mesh, bool isDagmc, Losses& losses, const Spread& spread = {});

/// Sorts the cells into blocks, in the order in which their kinds first appear.
Numbering numberCells(const Mesh& mesh, const Origins& origins, Losses& losses, Spread spread = {});

} // namespace meshbridge::h5m
