#pragma once

#include "Core/Base/Buffer.h"

#include <string_view>

namespace meshbridge {

/// As parallelFind(), for the first of a few bytes. It passes over memory once.
Index parallelFindAny(std::string_view text, std::string_view bytes);

} // namespace meshbridge
