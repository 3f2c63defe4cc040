#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge::compare {

/// What was most likely done to the reference to make the input, which differs from it. Empty if
/// nothing fits. Unless `byCells`, other cells in the same shape are no cause.
std::string likeliestCause(const Mesh& input, const Mesh& reference, bool byCells);

} // namespace meshbridge::compare
