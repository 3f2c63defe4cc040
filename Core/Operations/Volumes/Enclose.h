#pragma once

#include "Core/Base/Losses.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

/// The volumes of any mesh: the solids of each group, and what closed surfaces enclose. A wall
/// between two volumes is there once. Throws an Error about `file` if three solids share a face.
Shells encloseVolumes(const Mesh& mesh, const std::string& file, Losses& losses);

} // namespace meshbridge
