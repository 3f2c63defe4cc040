#pragma once

#include "Core/Base/Losses.h"
#include "Core/MIXD/ElementKinds.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::mixd {

/// MIXD wants one orientation. Where the elements have both, makes solids positive and flat
/// elements counter-clockwise, and turns the fewer on each connected surface in space.
void orientAlike(Mesh& mesh, const ElementKind& kind, const Buffer<Index>& elements,
                 Losses& losses);

} // namespace meshbridge::mixd
