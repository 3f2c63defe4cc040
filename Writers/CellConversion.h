#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Cells.h"

#include <optional>

class vtkDataSet;

namespace meshbridge {

struct ConvertedCells {
  Cells cells;
  /// For each cell, the one of the data set that it came from. Absent if they go one to one.
  std::optional<Buffer<Index>> parents;
};

/// The cells of any data set, in the types of Core's cell table.
ConvertedCells convertCells(vtkDataSet* data, Losses& losses);

} // namespace meshbridge
