#pragma once

#include "Core/Check/Check.h"
#include "Core/Format/Filter.h"

namespace meshbridge {

/// Checks a mesh with what its format knows. Gives the mesh with the array Fault, its faulty
/// cells, and what was found.
FilterResult inspect(Mesh mesh, Context& context);

} // namespace meshbridge
