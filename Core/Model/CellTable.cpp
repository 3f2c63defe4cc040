#include "Core/Model/CellTable.h"

#include <array>
#include <stdexcept>

namespace meshbridge {
namespace {

using enum CellType;

constexpr auto table = std::to_array<CellInfo>({
    {Vertex, "vertex", 0, 1, Vertex},
    {Line, "line", 1, 2, Line},
    {PolyLine, "polyline", 1, 0, PolyLine},
    {Triangle, "triangle", 2, 3, Triangle},
    {Polygon, "polygon", 2, 0, Polygon},
    {Quad, "quad", 2, 4, Quad},
    {Tetra, "tetrahedron", 3, 4, Tetra},
    {Hexahedron, "hexahedron", 3, 8, Hexahedron},
    {Wedge, "wedge", 3, 6, Wedge},
    {Pyramid, "pyramid", 3, 5, Pyramid},
    {Line3, "3-node line", 1, 3, Line},
    {Triangle6, "6-node triangle", 2, 6, Triangle},
    {Quad8, "8-node quad", 2, 8, Quad},
    {Tetra10, "10-node tetrahedron", 3, 10, Tetra},
    {Hexahedron20, "20-node hexahedron", 3, 20, Hexahedron},
    {Wedge15, "15-node wedge", 3, 15, Wedge},
    {Pyramid13, "13-node pyramid", 3, 13, Pyramid},
    {Quad9, "9-node quad", 2, 9, Quad},
    {Hexahedron27, "27-node hexahedron", 3, 27, Hexahedron},
    {Wedge18, "18-node wedge", 3, 18, Wedge},
    {Triangle7, "7-node triangle", 2, 7, Triangle},
    {Pyramid19, "19-node pyramid", 3, 19, Pyramid},
    {Polyhedron, "polyhedron", 3, 0, Polyhedron},
    {LagrangeLine, "Lagrange line", 1, 0, Line},
    {LagrangeTriangle, "Lagrange triangle", 2, 0, Triangle},
    {LagrangeQuad, "Lagrange quad", 2, 0, Quad},
    {LagrangeTetra, "Lagrange tetrahedron", 3, 0, Tetra},
    {LagrangeHexahedron, "Lagrange hexahedron", 3, 0, Hexahedron},
    {LagrangeWedge, "Lagrange wedge", 3, 0, Wedge},
});

constexpr auto infoByNumber = [] {
  std::array<const CellInfo*, 256> infos{};
  for (const CellInfo& info : table)
    infos[static_cast<int>(info.type)] = &info;
  return infos;
}();

} // namespace

std::span<const CellInfo> cellTable() {
  return table;
}

bool isCellType(int number) {
  return number >= 0 && number < 256 && infoByNumber[number] != nullptr;
}

const CellInfo& infoOf(CellType type) {
  const CellInfo* info = infoByNumber[static_cast<int>(type)];
  if (info == nullptr)
    throw std::logic_error("a cell has no type");
  return *info;
}

bool isLagrange(CellType type) {
  return type >= LagrangeLine;
}

int cornerCount(CellType type, int nodes) {
  const int corners = infoOf(infoOf(type).linear).nodes;
  return corners > 0 ? corners : nodes;
}

int completeNodeCount(CellType linear, int order) {
  const int n = order + 1;
  switch (linear) {
  case Line:
    return n;
  case Triangle:
    return n * (n + 1) / 2;
  case Quad:
    return n * n;
  case Tetra:
    return n * (n + 1) * (n + 2) / 6;
  case Hexahedron:
    return n * n * n;
  case Wedge:
    return n * n * (n + 1) / 2;
  case Pyramid:
    return n * (n + 1) * (2 * n + 1) / 6;
  default:
    return 0;
  }
}

int completeOrder(CellType type, int nodes) {
  const CellType linear = infoOf(type).linear;
  if (type == linear)
    return 1;
  int order = 1;
  while (completeNodeCount(linear, order) < nodes)
    ++order;
  return completeNodeCount(linear, order) == nodes ? order : 0;
}

const std::vector<std::vector<int>>& sidesOf(CellType type) {
  using Sides = std::vector<std::vector<int>>;
  static const Sides none;
  static const Sides line{{0}, {1}};
  static const Sides triangle{{0, 1}, {1, 2}, {2, 0}};
  static const Sides quad{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  static const Sides tetra{{0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {0, 2, 1}};
  static const Sides hexahedron{{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4},
                                {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}};
  static const Sides wedge{{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
  static const Sides pyramid{{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
  switch (infoOf(type).linear) {
  case Line:
    return line;
  case Triangle:
    return triangle;
  case Quad:
    return quad;
  case Tetra:
    return tetra;
  case Hexahedron:
    return hexahedron;
  case Wedge:
    return wedge;
  case Pyramid:
    return pyramid;
  default:
    return none;
  }
}

} // namespace meshbridge
