#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace meshbridge::msh {

enum class Dialect : std::uint8_t {
  Foreign,
  Mesh,      ///< MSH, under any ending
  Parsed,    ///< views in Gmsh's scripting language
  PostFormat ///< views as lists of numbers
};

/// Which of Gmsh's formats a file is in that starts with this text.
Dialect dialectOf(std::string_view text);

/// What else the file seems to be, as the cause of an error.
std::string describeForeignFile(std::string_view text);

} // namespace meshbridge::msh
