#pragma once

#include "Core/Base/Buffer.h"

#include <optional>
#include <string>
#include <string_view>

namespace meshbridge::jmesh {

/// Skips white space and padding. Gives nothing if the text has any other foreign character.
std::optional<Buffer<char>> decodeBase64(std::string_view text);

/// On one line.
std::string encodeBase64(std::string_view bytes);

} // namespace meshbridge::jmesh
