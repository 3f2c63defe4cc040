#pragma once

#include "Core/MSH/Read/Views.h"
#include "Core/MSH/TagMap.h"
#include "Core/Model/Cells.h"
#include "Core/Model/Field.h"

namespace meshbridge::msh {

/// What it takes to put values by tag onto the mesh that was read.
struct Targets {
  TagMap nodes;
  Index nodeCount = 0;
  TagMap elements;
  /// The cell for each entry of `elements`; empty if they go one to one.
  Buffer<Index> cellOfElement;
  Index cellCount = 0;
  /// If that is one piece: the nodes of the whole mesh.
  std::optional<TagMap> allNodes;
  /// With shared nodes, and only where there is element-node data or `unshared` is set.
  Cells cells;
  /// The mesh has a point for each entry of the connectivity of `cells`.
  bool unshared = false;
  /// For each frame, whether its data is for this mesh.
  std::vector<bool> fitsFrame;
};

/// The values of the view's last step at or before `time`. What it lacks is NaN. A damaged
/// section is left out with a warning, and a steady view that has no other gives nothing.
std::optional<Field> readView(const View& view, double time, const Targets& targets,
                              Context& context);

} // namespace meshbridge::msh
