#pragma once

#include "Core/MSH/Write/Encoder.h"
#include "Core/MSH/Write/Layout.h"

namespace meshbridge::msh {

/// Everything from $PhysicalNames to $Periodic.
void writeVersion2(Output& out, const Mesh& mesh, const Layout& layout);
void writeVersion4(Output& out, const Mesh& mesh, const Layout& layout);

/// The fields of one time step.
void writeData(Output& out, const Mesh& mesh, const Layout& layout, Index step, Losses& losses);

/// Calls put(tag) for each node of a cell, in Gmsh's order.
template <class Put>
void forEachNodeTag(const Mesh& mesh, const Layout& layout, Index cell, const Permutation& order,
                    const Put& put) {
  const Index first = mesh.cells.offsets[cell];
  for (const int node : order)
    put(layout.nodeTags[mesh.cells.connectivity[first + node]]);
}

} // namespace meshbridge::msh
