#pragma once

#include "Core/Base/Losses.h"
#include "Core/MIXD/ElementKinds.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::mixd {

/// For each of the `boundary` cells, the place in mrng of the element's face that it lies on, or
/// -1. Of two elements, a cell goes to the one that it faces away from. One in no group, as on the
/// seam of two partitions, goes to neither: its code would make a wall of it.
Buffer<Index> findFaces(const Mesh& mesh, const ElementKind& kind, const Buffer<Index>& elements,
                        const Buffer<Index>& boundary, Losses& losses);

/// Gives each inner face that has no code the negated number of the element across it.
void addNeighbours(const Cells& cells, const ElementKind& kind, const Buffer<Index>& elements,
                   Buffer<std::int32_t>& codes);

} // namespace meshbridge::mixd
