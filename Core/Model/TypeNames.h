#pragma once

#include "Core/Model/Array.h"

#include <optional>
#include <string_view>

namespace meshbridge {

/// The inverse of nameOf().
inline std::optional<ScalarType> scalarTypeNamed(std::string_view name) {
  for (int code = 0; code <= static_cast<int>(ScalarType::Text); ++code)
    if (name == nameOf(static_cast<ScalarType>(code)))
      return static_cast<ScalarType>(code);
  return std::nullopt;
}

} // namespace meshbridge
