// A set may have files of both byte orders, as when only mien was converted.
#pragma once

#include "Core/MIXD/RawFile.h"

namespace meshbridge::mixd {

/// Sets the order to `usual`, unless the values are of everyday sizes only in the other.
void inferOrder(RealFile& file, std::endian usual);

/// The same for integers, of which few should exceed `most` or 2^24.
void inferOrder(IntegerFile& file, std::endian usual, Index most);

} // namespace meshbridge::mixd
