// Arrays such as PhysicalTag only restate the groups, so no writer looks at them. A record of the
// values that each group had exposes an edit, which would otherwise be lost.
#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Adds the record for those of these cell arrays that are Bookkeeping. Comes before toGrid().
void recordRestatements(Mesh& mesh, const std::vector<std::string>& arrays);

/// Removes the record from a packed mesh, and returns the arrays that depart from it.
std::vector<std::string> findEditedRestatements(Mesh& mesh);

/// Makes ordinary arrays of them, and leaves a note for takeEditedRestatements().
void keepEditedRestatements(Mesh& mesh, std::vector<std::string> arrays);
std::vector<std::string> takeEditedRestatements(Mesh& mesh);

} // namespace meshbridge
