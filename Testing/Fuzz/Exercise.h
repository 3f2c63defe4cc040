#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::testing {

/// Reads a file in several ways and checks that each mesh is sound. Returns false if the file was
/// refused with an Error. Any other exception is a fault, and is let through.
bool exercise(const Format& format, const std::string& path);

/// Reads a file that exercise() has read and, if it is small, saves it in another format and reads
/// that. Nothing may be refused. With `ticksGroup`, only its first group is read.
void exerciseWriter(const Format& from, const std::string& path, const Format& to,
                    bool ticksGroup = false);

} // namespace meshbridge::testing
