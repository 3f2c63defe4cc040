#pragma once

#include "Core/Model/Cells.h"

#include <optional>
#include <string_view>

namespace meshbridge::h5m {

/// In the order of MOAB's enumeration, which starts at 1.
enum class Topology : std::uint8_t {
  Edge,
  Tri,
  Quad,
  Polygon,
  Tet,
  Pyramid,
  Prism,
  Knife,
  Hex,
  Polyhedron
};

inline constexpr std::array topologyNames{"Edge",    "Tri",   "Quad",  "Polygon", "Tet",
                                          "Pyramid", "Prism", "Knife", "Hex",     "Polyhedron"};

inline const char* nameOf(Topology topology) {
  return topologyNames.at(static_cast<std::size_t>(topology));
}
inline bool isPoly(Topology topology) {
  return topology == Topology::Polygon || topology == Topology::Polyhedron;
}
int dimensionOf(Topology topology);
/// 0 for polygons and polyhedra.
int cornersOf(Topology topology);
std::optional<Topology> topologyNamed(std::string_view name);
/// The topology of the elements that are read as cells of this type.
std::optional<Topology> topologyOf(CellType type);

/// The cell that shows an element. Its node i is the element's node order[i]; these are always the
/// element's first nodes, and any others are spare. A knife is a polyhedron on its corners.
struct CellKind {
  CellType type;
  Permutation order;
};

/// Nothing if MOAB has no such element. Not for polygons and polyhedra.
std::optional<CellKind> cellKindOf(Topology topology, Index nodes);

Faces knifeFaces(std::span<const Index> corners);
/// The corners from which knifeFaces() makes exactly these faces; none if there are none.
std::vector<Index> knifeCorners(const Faces& faces);

} // namespace meshbridge::h5m
