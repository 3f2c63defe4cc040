#pragma once

#include "Core/Format/Source.h"

namespace meshbridge {

/// Keeps the cells of the requested dimensions and groups, and their points. The points of a
/// requested point group become vertex cells. Returns whether anything was left out.
bool applySelection(Mesh& mesh, const Request& request);

/// Removes the fields that the request skips.
void removeSkipped(Fields& pointFields, Fields& cellFields, const Request& request);

} // namespace meshbridge
