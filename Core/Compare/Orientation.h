#pragma once

#include "Core/Model/Cells.h"
#include "Core/Model/Hash.h"

namespace meshbridge::compare {

/// Equal for two cells if they list their sites so as to make the same oriented shape, whichever
/// corner they start from. With `mirrored`, it is that of the cell turned inside out.
Hash orientationHash(const Cells& cells, Index cell, const Buffer<Index>& sites, bool mirrored);

} // namespace meshbridge::compare
