#pragma once

#include "Core/Base/Export.h"
#include "Core/Format/Format.h"

namespace meshbridge {

MESHBRIDGE_EXPORT const std::vector<Format>& formats();

/// The format called "MSH", "H5M", "JMesh", "MIR" or "MIXD".
MESHBRIDGE_EXPORT const Format& formatNamed(std::string_view name);

/// The format to read a file with: by its name, else by its content. Null if there is none.
MESHBRIDGE_EXPORT const Format* formatToRead(const std::string& path);

/// Whether a file, or the first that a .series file lists, is of a format. Never throws.
MESHBRIDGE_EXPORT bool canRead(const Format& format, const std::string& path) noexcept;

/// The format that a file name asks for. Null if there is none.
MESHBRIDGE_EXPORT const Format* formatToWrite(const std::string& path);

} // namespace meshbridge
