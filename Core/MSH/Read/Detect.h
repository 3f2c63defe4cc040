#pragma once

#include <string>
#include <string_view>

namespace meshbridge::msh {

/// Whether a file that starts with this text is Gmsh's.
bool looksLikeMSH(std::string_view text);

/// What else the file seems to be, as the cause of an error.
std::string describeForeignFile(std::string_view text);

} // namespace meshbridge::msh
