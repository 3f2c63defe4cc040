#include "Core/MSH/ElementTypes.h"

#include "Core/Model/NodeLattice.h"

#include <atomic>
#include <fmt/core.h>
#include <mutex>

namespace meshbridge::msh {
namespace {

using enum CellType;

struct Family {
  CellType shape;
  std::vector<int> complete;   ///< the ids of orders 1, 2, ...
  std::vector<int> incomplete; ///< the same from order 2, with nodes on edges only; 0 for none
  std::vector<CellType> cells; ///< the cells to try, the richest first
  ShellOrder shell;
};

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      {Vertex, {15}, {}, {Vertex}, {}},
      {Line, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}, {}, {LagrangeLine, Line3, Line}, {{{0, 1}}}},
      {Triangle,
       {2, 9, 21, 23, 25, 42, 43, 44, 45, 46},
       {0, 20, 22, 24, 52, 53, 54, 55, 56},
       {LagrangeTriangle, Triangle6, Triangle},
       {{{0, 1}, {1, 2}, {2, 0}}, {{0, 1, 2}}}},
      {Quad,
       {3, 10, 36, 37, 38, 47, 48, 49, 50, 51},
       {16, 39, 40, 41, 57, 58, 59, 60, 61},
       {LagrangeQuad, Quad9, Quad8, Quad},
       {{{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {{0, 1, 2, 3}}}},
      {Tetra,
       {4, 11, 29, 30, 31, 71, 72, 73, 74, 75},
       {0, 137, 32, 33, 79, 80, 81, 82, 83},
       {LagrangeTetra, Tetra10, Tetra},
       {{{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}},
        {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {3, 1, 2}}}},
      {Hexahedron,
       {5, 12, 92, 93, 94, 95, 96, 97, 98},
       {17, 99, 100, 101, 102, 103, 104, 105},
       {LagrangeHexahedron, Hexahedron27, Hexahedron20, Hexahedron},
       {{{0, 1},
         {0, 3},
         {0, 4},
         {1, 2},
         {1, 5},
         {2, 3},
         {2, 6},
         {3, 7},
         {4, 5},
         {4, 7},
         {5, 6},
         {6, 7}},
        {{0, 3, 2, 1}, {0, 1, 5, 4}, {0, 4, 7, 3}, {1, 2, 6, 5}, {2, 3, 7, 6}, {4, 5, 6, 7}}}},
      {Wedge,
       {6, 13, 90, 91, 106, 107, 108, 109, 110},
       {18, 111, 112, 113, 114, 115, 116, 117},
       {LagrangeWedge, Wedge18, Wedge15, Wedge},
       {{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
        {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {0, 3, 5, 2}, {1, 2, 5, 4}}}},
      {Pyramid,
       {7, 14, 118, 119, 120, 121, 122, 123, 124},
       {19, 125, 126, 127, 128, 129, 130, 131},
       {Pyramid13, Pyramid},
       {{{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}}}}};
  return all;
}

/// A wedge's inner nodes: for each inner node of its triangle, a column numbered like a line.
void appendWedgeInterior(int order, std::vector<Vec3>& nodes) {
  std::vector<Vec3> triangle;
  appendRingNodes(referenceNodes(Triangle, 3), order, triangle);
  const double step = 1.0 / order;
  for (const Vec3& p : std::span(triangle).subspan(3 * static_cast<std::size_t>(order))) {
    const Vec3 low{p.x, p.y, step};
    const Vec3 high{p.x, p.y, 1 - step};
    nodes.insert(nodes.end(), {low, high});
    appendEdgeNodes(low, high, order - 2, nodes);
  }
}

std::vector<Vec3> placesOf(const Family& family, int order, bool complete) {
  const std::vector<Vec3> corners = referenceNodes(family.shape, infoOf(family.shape).nodes);
  std::vector<Vec3> nodes;
  if (!complete)
    appendShellNodes(corners, order, {family.shell.edges, {}}, nodes);
  else if (family.shape == Tetra || family.shape == Hexahedron)
    appendSolidNodes(corners, order, family.shell, nodes);
  else
    appendShellNodes(corners, order, family.shell, nodes);
  if (complete && family.shape == Wedge)
    appendWedgeInterior(order, nodes);
  return nodes;
}

int nodeCountOf(const Family& family, int order, bool complete) {
  if (!complete || family.shape == Vertex)
    return infoOf(family.shape).nodes + static_cast<int>(family.shell.edges.size()) * (order - 1);
  return family.shape == Pyramid ? (order + 1) * (order + 2) * (2 * order + 3) / 6
                                 : completeNodeCount(family.shape, order);
}

ElementType derive(int id, const Family& family, int order, bool complete) {
  ElementType type{id, family.shape, dimensionOf(family.shape), order,
                   nodeCountOf(family, order, complete)};
  type.places = placesOf(family, order, complete);
  for (const CellType cell : family.cells) {
    if (isLagrange(cell) && (!complete || order < 3))
      continue;
    type.cell = cell;
    type.nodeOfCell = matchNodes(referenceNodes(cell, type.nodes), type.places);
    if (!type.nodeOfCell.empty())
      break;
  }
  return type;
}

/// Calls visit(id, family, order, complete) for each type, until it returns true.
template <class Visitor>
void forEachType(const Visitor& visit) {
  for (const bool complete : {true, false})
    for (const Family& family : families()) {
      int order = complete ? 1 : 2;
      for (const int id : complete ? family.complete : family.incomplete) {
        if (id != 0 && visit(id, family, order, complete))
          return;
        ++order;
      }
    }
}

} // namespace

// Types are derived when first met: all of them would take longer than reading a small file.
const ElementType* findType(Index id) {
  constexpr Index idLimit = 141;
  static std::array<ElementType, idLimit> types;
  static std::array<std::atomic<const ElementType*>, idLimit> derived{};
  static std::mutex mutex;
  if (id < 1 || id >= idLimit)
    return nullptr;
  if (const ElementType* known = derived[id])
    return known;
  const std::lock_guard lock(mutex);
  forEachType([&](int candidate, const Family& family, int order, bool complete) {
    if (candidate == id && derived[id] == nullptr) {
      types[id] = derive(candidate, family, order, complete);
      derived[id] = &types[id];
    }
    return candidate == id;
  });
  return derived[id];
}

std::string describeUnknownType(Index id) {
  const char* name =
      id == 34 || id == 69 ? " (cut polygon)" : (id == 35 ? " (cut polyhedron)" : "");
  return fmt::format("element type {}{} is not supported", id, name);
}

const ElementType* findType(CellType shape, Index nodes) {
  const ElementType* found = nullptr;
  forEachType([&](int id, const Family& family, int order, bool complete) {
    if (family.shape == shape && nodeCountOf(family, order, complete) == nodes)
      found = findType(id);
    return found != nullptr;
  });
  return found;
}

const ElementType* typeOfCell(CellType cell, int nodes) {
  const ElementType* type = findType(infoOf(cell).linear, nodes);
  // Lagrange cells of orders 1 and 2 are numbered like the ordinary ones.
  return type != nullptr && type->cellNodes() == nodes && (type->cell == cell || isLagrange(cell))
             ? type
             : nullptr;
}

} // namespace meshbridge::msh
