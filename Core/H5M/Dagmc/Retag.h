#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::h5m {

/// Gives each group of a DAGMC model its new name, in the sets. Groups of one name are joined. A
/// volume or surface that gets the name of a material, a condition or another group joins that.
/// Returns false, and does nothing, if the mesh is no such model.
bool retag(Mesh& mesh, const std::vector<std::string>& names, Losses& losses);

} // namespace meshbridge::h5m
