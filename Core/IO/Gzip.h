#pragma once

#include "Core/Base/Buffer.h"

#include <string>
#include <string_view>

namespace meshbridge {

inline bool isGzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

/// The content of all members of a gzip file. Throws an Error about `path` if it is damaged, cut
/// short, or expands to more than `limit` bytes.
Buffer<char> gunzip(std::string_view packed, Index limit, const std::string& path);

/// As much of the first `count` bytes as the start of a gzip file gives.
std::string gunzipHead(std::string_view packed, Index count);

} // namespace meshbridge
