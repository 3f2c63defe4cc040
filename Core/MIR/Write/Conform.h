#pragma once

#include "Core/Base/Losses.h"
#include "Core/MIR/Layout.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::mir {

using PrimitiveCounts = std::array<Index, primitives.size()>;

/// Makes the mesh what a MIR file will give back: only primitives, in their order, on points that
/// reading can tell apart, and with the groups packed into fields.
PrimitiveCounts conform(Mesh& mesh, Losses& losses);

} // namespace meshbridge::mir
