#pragma once

#include "Core/Grid/Grid.h"

namespace meshbridge {

/// The cells of one dimension that are in the same groups, with the points that they use.
struct Block {
  std::string name;
  Grid grid;                ///< its only field data is its own mark
  bool isEnclosure = false; ///< it would hide the others, so a first picture leaves it out
};

/// A node of the tree that names the blocks: a folder, or a group.
struct BlockNode {
  std::string name;
  Index parent = -1; ///< an earlier node, or -1 for the root
  std::vector<Index> blocks = {};
};

/// What a reader shows. Without nodes, it is a single grid.
struct Blocks {
  std::vector<Block> blocks;
  std::vector<BlockNode> nodes;
  /// The field data, which every block gets.
  Fields meshFields;
};

} // namespace meshbridge
