#pragma once

#include "Core/Grid/Grid.h"

namespace meshbridge {

/// Undoes storeTextsAsBytes(). Arrays of a later version than this one stay ordinary arrays, and
/// that is a loss.
void restoreTexts(Grid& grid, Losses& losses);

} // namespace meshbridge
