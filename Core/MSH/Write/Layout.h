// How a mesh is arranged in Gmsh's terms for saving.
#pragma once

#include "Core/Base/Losses.h"
#include "Core/MSH/Contents.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::msh {

/// The cells of one type in one entity and partition.
struct CellBlock {
  const ElementType* type = nullptr;
  Key entity;
  std::int32_t partition = 0;
  Buffer<Index> cells;
};

struct Layout {
  /// The physical groups, and the name of each or nothing.
  std::map<Key, std::string> physicals;
  /// All that anything in the file refers to.
  std::map<Key, Entity> entities;
  Index partitionCount = 0;

  std::vector<CellBlock> cellBlocks;
  Buffer<std::int32_t> blockOfCell;
  std::vector<std::pair<Key, Buffer<Index>>> nodeBlocks;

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

/// The mesh must have only cells that MSH has, and no groups of points.
Layout layOut(const Mesh& mesh, bool isVersion4, bool binary, Losses& losses);

} // namespace meshbridge::msh
