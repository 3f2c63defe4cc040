#pragma once

#include "Core/MIXD/Write/Elements.h"

namespace meshbridge::mixd {

/// MIXD wants one orientation. Where the elements have both, makes solids positive and flat
/// elements counter-clockwise, and turns the fewer on each connected surface in space.
void orientAlike(Mesh& mesh, const Elements& elements, const Team& team, Losses& losses);

} // namespace meshbridge::mixd
