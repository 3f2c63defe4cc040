#pragma once

#include "Core/MSH/Read/Elements.h"

namespace meshbridge::msh {

/// Versions 1 and 2 write an element once for each of its groups. Makes one cell of those that
/// have the same nodes, in any order, and the same one of these entities.
void mergeRepeatedElements(const std::set<Key>& entities, Mesh& mesh, ElementNumbers& numbers);

/// The files of two ranks may both have an element. Leaves out cells with the tag and the nodes of
/// an earlier one.
void dropCopiedElements(Mesh& mesh, ElementNumbers& numbers);

} // namespace meshbridge::msh
