#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Hash.h"
#include "Core/Model/Cells.h"

namespace meshbridge::compare {

/// Equal for two cells if they list their sites so as to make the same oriented shape, whichever
/// corner they start from. With `mirrored`, it is that of the cell turned inside out.
MESHBRIDGE_EXPORT Hash orientationHash(const Cells& cells, Index cell, const Buffer<Index>& sites,
                                       bool mirrored);

} // namespace meshbridge::compare
