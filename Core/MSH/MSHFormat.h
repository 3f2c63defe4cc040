#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

/// Gmsh's MSH. docs/msh.md says what is read and written.
Format makeMSHFormat();

} // namespace meshbridge
