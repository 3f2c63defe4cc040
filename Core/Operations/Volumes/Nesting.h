#pragma once

#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

/// Works out the volumes that loose surfaces enclose. On entry, `volumes` has a pattern for the
/// volumes of each owner, such as a group, and `ownersOfSurface` tells whose each surface is.
///
/// Each closed, connected surface of an owner bounds a volume, less what lies within it. One right
/// inside another of the same owner bounds a cavity. Surfaces that close only together make one
/// volume, of the owner with most triangles. What stays open is a volume too, which leaks.
void nestSurfaces(Shells& shells, const std::vector<std::vector<std::int32_t>>& ownersOfSurface);

} // namespace meshbridge
