// Whether two meshes fill the same space with the same groups, whatever their cells.
#pragma once

#include "Core/Compare/Compare.h"
#include "Core/Compare/Region/Locator.h"

namespace meshbridge::compare {

Comparison matchRegions(const Mesh& input, const Mesh& reference, const Options& options,
                        Context& context);

/// Compares arrays by interpolation. Without a tolerance, what it finds goes to the notes.
/// `statuses` are those of the input's cells.
void compareInterpolated(CellIndex& input, CellIndex& reference, std::optional<double> tolerance,
                         Buffer<std::uint8_t>& statuses, Comparison& result);

} // namespace meshbridge::compare
