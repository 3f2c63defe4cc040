#pragma once

#include "Core/Format/Source.h"
#include "Core/MSH/Contents.h"
#include "Core/MSH/TagMap.h"

namespace meshbridge::msh {

/// Reads the points, with NodeTag and NodeEntity, and returns the map from tags to them.
TagMap readNodes(const Portions& portions, const Request& request, Mesh& mesh, Context& context);

} // namespace meshbridge::msh
