#pragma once

#include "Core/Format/Ranks/Spread.h"
#include "Core/MIR/Layout.h"

namespace meshbridge::mir {

/// Makes the mesh what a MIR file will give back: only primitives, in their order, on points that
/// reading can tell apart, and with the groups packed into fields. Returns this rank's rows of each
/// primitive.
std::vector<Slot> conform(Mesh& mesh, Spread& spread, Losses& losses);

} // namespace meshbridge::mir
