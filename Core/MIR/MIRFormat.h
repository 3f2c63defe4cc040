#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

/// The Mesh Intermediary Representation: HDF5 tables of corner coordinates.
Format makeMIRFormat();

} // namespace meshbridge
