#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::testing {

/// Reads a file in several ways and checks that each mesh is sound. Returns false if the file was
/// refused with an Error. Any other exception is a fault, and is let through.
bool exercise(const Format& format, const std::string& path);

} // namespace meshbridge::testing
