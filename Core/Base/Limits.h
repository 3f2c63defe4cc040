#pragma once

#include "Core/Base/Buffer.h"

/// Bounds on what a file may ask for, well above real use. docs/limits.md explains them.
namespace meshbridge::limits {

/// Components of one field.
inline constexpr Index components = 1 << 16;

/// Bytes that a file may expand to by compression, defaults or sparse storage: this allowance
/// plus `expansionRatio` times its size. Deflate cannot exceed a ratio of 1032.
inline constexpr Index expansionAllowance = Index{256} << 20;
inline constexpr Index expansionRatio = 1100;

inline constexpr Index expandedBytes(Index fileSize) {
  return expansionAllowance + expansionRatio * fileSize;
}

} // namespace meshbridge::limits
