#pragma once

#include "Core/Format/Source.h"
#include "Core/H5M/Regions.h"

namespace meshbridge::h5m {

/// Tells which volumes each material has, which surfaces each volume, and which groups are the
/// graveyard's.
void describeHierarchy(const Regions& regions, Description& description);

} // namespace meshbridge::h5m
