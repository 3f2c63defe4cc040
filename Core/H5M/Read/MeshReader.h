#pragma once

#include "Core/H5M/Read/Survey.h"

namespace meshbridge::h5m {

/// The chosen cells and nodes, and all that goes with them. Cells number their points as the file
/// does.
Mesh readChosen(hdf5::File& file, const Survey& survey, const Request& request, const Choice& cells,
                const Choice& nodes);

/// The same cells alone.
Cells readChosenCells(hdf5::File& file, const Survey& survey, const Choice& cells);

/// 1 for each chosen cell that one of the sets holds. Empty if there are no sets.
Buffer<std::uint8_t> markCells(const Regions& regions, const std::vector<Index>& sets,
                               const Choice& choice);

} // namespace meshbridge::h5m
