#pragma once

#include "Core/Base/Losses.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge::h5m {

bool hasGraveyard(const Shells& shells);

/// Encloses all in the space between two boxes. The new volume has no id yet.
void addGraveyard(Shells& shells);

/// For merged models. Keeps one material of the outside. If there are graveyards, replaces them by
/// one around everything, which takes over their groups.
void keepOneGraveyard(Shells& shells, Losses& losses);

} // namespace meshbridge::h5m
