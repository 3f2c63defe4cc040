#pragma once

#include "Core/MIXD/ElementKinds.h"
#include "Core/MIXD/RawFile.h"

namespace meshbridge::mixd {

/// The first of the kinds whose elements, read from mien, join face to face as those of a mesh do.
/// Null if none do. `elements` bounds the first record; -1 if it is not known.
const ElementKind* soundKind(const std::vector<const ElementKind*>& kinds, const IntegerFile& mien,
                             Index elements);

} // namespace meshbridge::mixd
