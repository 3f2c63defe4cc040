#include "Core/MIXD/ElementKinds.h"

#include "Core/Base/Text.h"

namespace meshbridge::mixd {

const std::vector<ElementKind>& elementKinds() {
  using enum CellType;
  static const std::vector<ElementKind> kinds{
      {"Tetrahedron10",
       "tet10",
       3,
       10,
       Tetra10,
       Triangle6,
       {{0, 2, 1, 6, 5, 4}, {0, 1, 3, 4, 8, 7}, {1, 2, 3, 5, 9, 8}, {2, 0, 3, 6, 7, 9}}},
      {"Hexahedron",
       "hexa",
       3,
       8,
       Hexahedron,
       Quad,
       {{0, 3, 2, 1}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}}},
      {"Triangle6", "tri6", 2, 6, Triangle6, Line3, {{0, 1, 3}, {1, 2, 4}, {2, 0, 5}}},
      {"Pentatope",
       "pentatope",
       4,
       5,
       Vertex,
       Tetra,
       {{0, 1, 2, 3}, {0, 1, 2, 4}, {0, 1, 3, 4}, {1, 2, 3, 4}, {0, 2, 3, 4}}},
      {"Tetrahedron", "tet", 3, 4, Tetra, Triangle, {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}},
      {"Quadrilateral", "quad", 2, 4, Quad, Line, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
      {"Triangle", "tri", 2, 3, Triangle, Line, {{0, 1}, {1, 2}, {2, 0}}},
      {"Line", "line", 1, 2, Line, Vertex, {{0}, {1}}}};
  return kinds;
}

const ElementKind* findKind(std::string_view name) {
  const std::string wanted = lowerCase(name);
  for (const ElementKind& kind : elementKinds())
    if (wanted == lowerCase(kind.name) || wanted == kind.shortName)
      return &kind;
  return nullptr;
}

} // namespace meshbridge::mixd
