#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

const std::vector<Format>& formats();

/// The format called "MSH", "H5M", "JMesh", "MIR" or "MIXD".
const Format& formatNamed(std::string_view name);

/// The format to read a file with: by its name, else by its content. Null if there is none.
const Format* formatToRead(const std::string& path);

/// The format that a file name asks for. Null if there is none.
const Format* formatToWrite(const std::string& path);

} // namespace meshbridge
