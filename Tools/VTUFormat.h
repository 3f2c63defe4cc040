#pragma once

#include "Core/Base/Text.h"
#include "Core/Format/Format.h"

namespace meshbridge::tool {

inline bool isPVD(const std::string& path) {
  return lowerCase(path).ends_with(".pvd");
}

/// VTK's XML unstructured grid, and series of them in a .pvd, through VTK's own reader and writer.
Format makeVTUFormat();

} // namespace meshbridge::tool
