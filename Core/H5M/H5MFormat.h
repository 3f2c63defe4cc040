#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

/// MOAB's HDF5 files, DAGMC models among them.
Format makeH5MFormat();

} // namespace meshbridge
