#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/CellTable.h"

namespace meshbridge {

/// The sequence and direction in which a numbering visits the edges and faces of a solid.
struct ShellOrder {
  std::vector<std::array<int, 2>> edges;
  std::vector<std::vector<int>> faces;
};

/// Appends the order - 1 nodes strictly between a and b.
MESHBRIDGE_EXPORT void appendEdgeNodes(Vec3 a, Vec3 b, int order, std::vector<Vec3>& nodes);

/// Appends the nodes of a triangle or quad ring by ring: corners, edges, then the same inside.
MESHBRIDGE_EXPORT void appendRingNodes(const std::vector<Vec3>& corners, int order,
                                       std::vector<Vec3>& nodes);

/// Appends the nodes on a solid's surface: corners, edges, then each face ring by ring.
MESHBRIDGE_EXPORT void appendShellNodes(const std::vector<Vec3>& corners, int order,
                                        const ShellOrder& shell, std::vector<Vec3>& nodes);

/// Appends all nodes of a tetrahedron or hexahedron, shell by shell from the outside.
MESHBRIDGE_EXPORT void appendSolidNodes(const std::vector<Vec3>& corners, int order,
                                        const ShellOrder& shell, std::vector<Vec3>& nodes);

} // namespace meshbridge
