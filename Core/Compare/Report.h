#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// JSON with the counts, bounds, groups, fields and times of a file's mesh.
MESHBRIDGE_EXPORT std::string reportOf(const std::string& path, const std::string& format,
                                       const Mesh& mesh, const std::vector<double>& times);

} // namespace meshbridge
