#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Vec3.h"

#include <cstdint>
#include <span>
#include <vector>

namespace meshbridge {

/// Numbers and node orders are VTK's, so that VTK adopts the arrays as they are. The one exception
/// is the sense of wedges: here the normal of nodes 0-1-2 always points towards 3-4-5, as in Gmsh
/// and MOAB. Lagrange cells have one order in all directions, which their node count tells.
enum class CellType : std::uint8_t {
  Vertex = 1,
  Line = 3,
  PolyLine = 4,
  Triangle = 5,
  Polygon = 7,
  Quad = 9,
  Tetra = 10,
  Hexahedron = 12,
  Wedge = 13,
  Pyramid = 14,
  Line3 = 21,
  Triangle6 = 22,
  Quad8 = 23,
  Tetra10 = 24,
  Hexahedron20 = 25,
  Wedge15 = 26,
  Pyramid13 = 27,
  Quad9 = 28,
  Hexahedron27 = 29,
  Wedge18 = 32,
  Triangle7 = 34,
  Pyramid19 = 37,
  Polyhedron = 42,
  LagrangeLine = 68,
  LagrangeTriangle = 69,
  LagrangeQuad = 70,
  LagrangeTetra = 71,
  LagrangeHexahedron = 72,
  LagrangeWedge = 73,
};

struct CellInfo {
  CellType type;
  const char* name; ///< as in "10-node tetrahedron"
  int dimension;
  int nodes;       ///< 0 where the count varies
  CellType linear; ///< the type that its corners, which come first, make
};

MESHBRIDGE_EXPORT std::span<const CellInfo> cellTable();
MESHBRIDGE_EXPORT const CellInfo& infoOf(CellType type);
MESHBRIDGE_EXPORT bool isCellType(int number);
inline int dimensionOf(CellType type) {
  return infoOf(type).dimension;
}
MESHBRIDGE_EXPORT bool isLagrange(CellType type);

/// How many of a cell's `nodes` are corners.
MESHBRIDGE_EXPORT int cornerCount(CellType type, int nodes);

/// The nodes of a cell of the shape `linear` with a complete set of nodes of that order.
MESHBRIDGE_EXPORT int completeNodeCount(CellType linear, int order);

/// The order of a cell whose nodes fill a regular lattice (1 for linear cells), else 0.
MESHBRIDGE_EXPORT int completeOrder(CellType type, int nodes);

using Permutation = std::vector<int>;

/// The corners of each side, in VTK's order of sides: a solid's faces with outward normals, a
/// triangle's or quad's edges, a line's ends. Empty for polygons and polyhedra.
MESHBRIDGE_EXPORT const std::vector<std::vector<int>>& sidesOf(CellType type);

/// Where the nodes lie in the unit cell. Empty for polylines, polygons and polyhedra.
MESHBRIDGE_EXPORT std::vector<Vec3> referenceNodes(CellType type, int nodes);

/// p with wanted[i] at the place of available[p[i]]. Empty if a wanted node has no match.
MESHBRIDGE_EXPORT Permutation matchNodes(std::span<const Vec3> wanted,
                                         std::span<const Vec3> available);

MESHBRIDGE_EXPORT Permutation inverse(std::span<const int> permutation);

/// p such that nodes[p[0]], nodes[p[1]], ... is the same cell with the opposite orientation.
/// Not for polyhedra.
MESHBRIDGE_EXPORT Permutation mirrorOrder(CellType type, int nodes);

} // namespace meshbridge
