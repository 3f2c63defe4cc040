#pragma once

#include "Core/Base/Export.h"
#include "Core/Format/Source.h"

namespace meshbridge {

/// Keeps the cells of the requested dimensions and groups, and their points. The points of a
/// requested point group become vertex cells. Returns whether anything was left out.
MESHBRIDGE_EXPORT bool applySelection(Mesh& mesh, const Request& request);

/// Removes the fields that the request skips.
MESHBRIDGE_EXPORT void removeSkipped(Fields& pointFields, Fields& cellFields,
                                     const Request& request);

} // namespace meshbridge
