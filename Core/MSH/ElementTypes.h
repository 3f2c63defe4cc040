#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Model/CellTable.h"

#include <string>

namespace meshbridge::msh {

/// One of Gmsh's element types, and the cell that stands for it.
struct ElementType {
  int id = 0;
  CellType shape = CellType::Vertex;
  int dimension = 0;
  int order = 1;
  int nodes = 0;
  CellType cell = CellType::Vertex;
  /// For each node of the cell, the element's node. Shorter than `nodes` if no cell has them all.
  Permutation nodeOfCell;
  /// Where the nodes lie in the unit cell. Leaves out inner nodes of pyramids.
  std::vector<Vec3> places;

  int cellNodes() const { return static_cast<int>(nodeOfCell.size()); }
};

/// The most nodes that an element has.
inline constexpr int maxNodes = 1000;

/// Null for a type that is not known, or not supported.
const ElementType* findType(Index id);
/// Why a type is refused.
std::string describeUnknownType(Index id);
/// The type of a shape with so many nodes, a complete one first. Null if there is none.
const ElementType* findType(CellType shape, Index nodes);
/// The type that holds a cell with all its nodes. Null if there is none.
const ElementType* typeOfCell(CellType cell, int nodes);

} // namespace meshbridge::msh
