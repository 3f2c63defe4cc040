#pragma once

#include "Core/Format/Format.h"

namespace meshbridge::tool {

/// VTK's XML unstructured grid, and series of them in a .pvd, through VTK's own reader and writer.
Format makeVTUFormat();

} // namespace meshbridge::tool
