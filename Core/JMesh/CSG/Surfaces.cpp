#include "Core/JMesh/CSG/Surfaces.h"

#include "Core/JMesh/Limits.h"
#include "Core/Operations/Triangulate.h"

namespace meshbridge::jmesh {
namespace {

struct Side {
  std::array<Index, 4> key; ///< the sorted corners
  Index cell;
  int side;

  bool operator<(const Side& other) const { return key < other.key; }
};

void addFace(const Mesh& mesh, std::span<const Index> face, Index cell, Index solid,
             Surface& surface) {
  if (sizeOf(face) > limits::triangulatedCorners)
    throw Unevaluable("has a polygon of more than " + std::to_string(limits::triangulatedCorners) +
                          " corners",
                      solid);
  std::vector<Vec3> loop;
  for (const Index point : face) {
    const Vec3 p = mesh.point(point);
    if (!(std::abs(p.x) + std::abs(p.y) + std::abs(p.z) < 1e100))
      throw Unevaluable("has a coordinate that is not finite, or beyond 1e100", solid);
    if (loop.empty() || p != loop.back())
      loop.push_back(p);
  }
  if (loop.size() > 1 && loop.front() == loop.back())
    loop.pop_back();
  const Index first = sizeOf(surface.points);
  surface.points.insert(surface.points.end(), loop.begin(), loop.end());
  for (const auto& [a, b, c] : triangulate(loop))
    surface.facets.push_back({{first + a, first + b, first + c}, cell});
}

/// The sides of the solid cells, with those that two cells share next to each other.
std::vector<Side> sortedSides(const Cells& cells, std::span<const Range> ranges) {
  std::vector<Side> sides;
  for (const Range& range : ranges)
    for (Index cell = range.first; cell < range.end; ++cell) {
      if (dimensionOf(cells.types[cell]) != 3)
        continue;
      int number = 0;
      for (const std::vector<int>& corners : sidesOf(cells.types[cell])) {
        Side& side = sides.emplace_back(Side{{-1, -1, -1, -1}, cell, number++});
        std::transform(corners.begin(), corners.end(), side.key.begin(),
                       [&](int corner) { return cells.node(cell, corner); });
        std::sort(side.key.begin(), side.key.end());
      }
    }
  std::sort(sides.begin(), sides.end());
  return sides;
}

} // namespace

Surface surfaceOf(const Mesh& mesh, std::span<const Range> cells, Index solid) {
  Surface surface;
  const std::vector<Side> sides = sortedSides(mesh.cells, cells);
  for (std::size_t i = 0; i < sides.size(); ++i)
    if ((i == 0 || sides[i].key != sides[i - 1].key) &&
        (i + 1 == sides.size() || sides[i].key != sides[i + 1].key))
      addFace(mesh, mesh.cells.faces(sides[i].cell)[sides[i].side], sides[i].cell, solid, surface);
  std::vector<Index> nodes;
  for (const Range& range : cells)
    for (Index cell = range.first; cell < range.end && sides.empty(); ++cell)
      if (dimensionOf(mesh.cells.types[cell]) == 2) {
        mesh.cells.getNodes(cell, nodes);
        addFace(mesh, nodes, cell, solid, surface);
      }
  weld(surface);
  if (surface.facets.empty())
    throw Unevaluable("is not closed", solid);
  return surface;
}

Surface selectRegions(Arrangement arrangement, const Expression& expression,
                      const std::function<void()>& mayAbort) {
  constexpr std::uint8_t behind = 1;
  constexpr std::uint8_t inFront = 2;
  Surface result{std::move(arrangement.points), {}};
  for (const Region& region : arrangement.regions) {
    mayAbort();
    std::vector<std::uint8_t> inSolids(expression.solids.size());
    inSolids[region.solid] = behind;
    // Where surfaces coincide, that of the first solid stands for all.
    bool isRepeat = false;
    for (const Contact& contact : region.contacts) {
      inSolids[contact.solid] = (contact.isBehind ? behind : 0) | (contact.isInFront ? inFront : 0);
      isRepeat =
          isRepeat || (contact.solid < region.solid && contact.isBehind != contact.isInFront);
    }
    const std::uint8_t inResult = expression.evaluate(inSolids);
    if (isRepeat || (inResult != behind && inResult != inFront))
      continue;
    for (Facet facet : region.facets) {
      if (inResult == inFront)
        std::swap(facet.corners[1], facet.corners[2]);
      result.facets.push_back(facet);
    }
  }
  weld(result);
  return result;
}

} // namespace meshbridge::jmesh
