#pragma once

#include "Core/Grid/Blocks.h"

namespace meshbridge {

/// The arrays that filters take unless they are told otherwise. Empty where none fits.
struct ActiveArrays {
  std::string scalars;
  std::string vectors;
};

/// How to show a mesh at first, so that the picture tells what the file is about.
struct Presentation {
  ActiveArrays points;
  ActiveArrays cells;
  std::string colorArray; ///< its first physical field, else GroupId; empty if it has neither
  bool colorsPoints = false;
  /// The blocks that would cover the picture: enclosures, and faces that lack the field.
  std::vector<Index> hiddenBlocks;
};

} // namespace meshbridge
