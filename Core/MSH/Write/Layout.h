// How a mesh is arranged in Gmsh's terms for saving.
#pragma once

#include "Core/Format/Choice.h"
#include "Core/Format/Ranks/Spread.h"
#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// The cells of one type in one entity and partition.
struct CellBlock {
  const ElementType* type = nullptr;
  Key entity;
  std::int32_t partition = 0;
  Choice cells = Choice(); ///< of this rank
  Slot slot = {};
};

/// The points of one entity.
struct PointBlock {
  Key entity;
  Choice points = Choice(); ///< those that this rank owns
  Slot slot = {};
};

/// All ranks have the same entities and blocks.
struct Layout {
  Spread spread;
  /// The physical groups, and the name of each or nothing.
  std::map<Key, std::string> physicals;
  /// All that anything in the file refers to.
  std::map<Key, Entity> entities;
  Index partitionCount = 0;

  std::vector<CellBlock> cellBlocks;
  Buffer<std::int32_t> blockOfCell; ///< in version 2.2
  std::vector<PointBlock> nodeBlocks;

  Buffer<Index> nodeTags;
  Buffer<Index> elementTags;
  /// In 2.2 an element is written once for each of its groups. This is the tag of a cell's second
  /// element, and further ones count on from it. Empty if no cell has several.
  Buffer<Index> repeatTags;
  Index elementCount = 0;

  std::vector<PeriodicLink> periodicLinks;

  const std::vector<std::int32_t>& physicalsOf(const CellBlock& block) const {
    return entities.at(block.entity).physicals;
  }
};

/// The mesh must have only cells that MSH has, and no groups of points. The cells from
/// `firstMarker` on stand for those, and come after all others. It takes the array ElementTag.
Layout layOut(Mesh& mesh, Spread spread, Index firstMarker, bool isVersion4, bool binary,
              Losses& losses);

} // namespace meshbridge::msh
