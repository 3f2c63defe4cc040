#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

struct Shells;

/// JSON with the counts, bounds, groups, fields and times of a file's mesh, and the volumes of its
/// DAGMC model if it has one.
std::string reportOf(const std::string& path, const std::string& format, const Mesh& mesh,
                     const std::vector<double>& times, const Shells* model);

} // namespace meshbridge
