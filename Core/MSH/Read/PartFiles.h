#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// Scans a file and, if `wholeMesh` is set and it is one of name_1.msh, name_2.msh, ... that hold
/// the partitions of one mesh, or the file of one rank, all the others too.
Portions scanParts(const std::string& path, bool wholeMesh, Context& context);

/// Whether the files all hold partitions of one mesh.
bool areParts(const std::vector<std::string>& paths);

} // namespace meshbridge::msh
