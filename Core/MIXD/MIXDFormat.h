#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

/// The MIXD file sets of XNS and related solvers. docs/mixd.md says what is read and written.
Format makeMIXDFormat();

} // namespace meshbridge
