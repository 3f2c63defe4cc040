#include "Core/MIXD/Write/Orient.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Measure.h"

#include <cstring>

namespace meshbridge::mixd {
namespace {

/// The sign of a cell's volume, or of its area as seen from above. 0 where rounding decides it.
std::int8_t senseOf(const Mesh& mesh, const ElementKind& kind, Index cell) {
  const auto corner = [&](int i) { return mesh.point(mesh.cells.node(cell, i)); };
  const int corners = cornerCount(kind.cell, kind.nodes);
  const Vec3 normal = cross(corner(2) - corner(0), corner(corners - 1) - corner(1));
  const double size = kind.dimension == 3 ? cellSize(mesh, cell) : normal.z;
  const double length = norm(corner(2) - corner(0)) + norm(corner(corners - 1) - corner(1));
  const double noise = 1e-13 * length * length * (kind.dimension == 3 ? length : 1);
  return static_cast<std::int8_t>(size > noise ? 1 : (size < -noise ? -1 : 0));
}

/// The same for a tetrahedron, without a root, if it is far from flat. Else 0.
template <class T>
std::int8_t clearSenseOf(const Mesh& mesh, const T* nodes) {
  const Vec3 origin = mesh.point(nodes[0]);
  const Vec3 a = mesh.point(nodes[1]) - origin;
  const Vec3 b = mesh.point(nodes[2]) - origin;
  const Vec3 c = mesh.point(nodes[3]) - origin;
  const double volume = dot(cross(a, b), c);
  const double square = dot(a, a) + dot(b, b) + dot(c, c);
  return static_cast<std::int8_t>(
      volume * volume > 1e-20 * square * square * square ? (volume > 0 ? 1 : -1) : 0);
}

/// The elements of negative sense, if there are others.
Buffer<Index> negativeAmongPositive(const Mesh& mesh, const Elements& elements, const Team& team) {
  const ElementKind& kind = *elements.kind;
  const bool isTetra = infoOf(kind.cell).linear == CellType::Tetra;
  Buffer<std::int8_t> senses(elements.slot.count);
  parallelFor(senses.size(), 1 << 15, [&](Index first, Index end) {
    elements.forEach(mesh.cells, {first, end}, [&](Index element, const auto* nodes) {
      const std::int8_t sense = isTetra ? clearSenseOf(mesh, nodes) : std::int8_t{0};
      senses[element] = sense != 0 ? sense : senseOf(mesh, kind, elements.cells[element]);
    });
  });
  const auto has = [&](int sense) {
    return !senses.empty() && std::memchr(senses.data(), sense, senses.size()) != nullptr;
  };
  Buffer<Index> negative;
  for (Index i = team.any(has(1)) && has(-1) ? 0 : senses.size(); i < senses.size(); ++i)
    if (senses[i] < 0)
      negative.push_back(i);
  return negative;
}

struct Neighbour {
  Index element = -1;
  bool agrees = true;
};

/// For each edge of each element, the element across it, if there is just one.
std::vector<Neighbour> findNeighbours(const Cells& cells, const ElementKind& kind,
                                      const Buffer<Index>& elements) {
  struct Edge {
    std::pair<Index, Index> ends;
    Index place;
    bool rises;
  };
  std::vector<Edge> edges;
  for (const Index cell : elements)
    for (const std::vector<int>& side : kind.faces) {
      const Index from = cells.node(cell, side[0]);
      const Index to = cells.node(cell, side[1]);
      edges.push_back({std::minmax(from, to), sizeOf(edges), from < to});
    }
  std::sort(edges.begin(), edges.end(),
            [](const Edge& a, const Edge& b) { return a.ends < b.ends; });
  std::vector<Neighbour> neighbours(edges.size());
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    while (end < edges.size() && edges[end].ends == edges[first].ends)
      ++end;
    if (end - first != 2 || edges[first].ends.first == edges[first].ends.second)
      continue;
    const Edge& a = edges[first];
    const Edge& b = edges[first + 1];
    neighbours[a.place] = {b.place / kind.faceCount(), a.rises != b.rises};
    neighbours[b.place] = {a.place / kind.faceCount(), a.rises != b.rises};
  }
  return neighbours;
}

/// Gives each element that is joined to patch[0] the sense 1 or -1 beside it, and adds it to the
/// patch. Returns false if the surface has only one side.
bool spreadSense(const std::vector<Neighbour>& neighbours, int sides, std::vector<Index>& patch,
                 std::vector<int>& senses) {
  bool hasTwoSides = true;
  senses[patch[0]] = 1;
  for (std::size_t i = 0; i < patch.size(); ++i)
    for (const Neighbour& next : std::span(neighbours).subspan(patch[i] * sides, sides)) {
      if (next.element < 0)
        continue;
      const int sense = next.agrees ? senses[patch[i]] : -senses[patch[i]];
      if (senses[next.element] == 0) {
        senses[next.element] = sense;
        patch.push_back(next.element);
      }
      hasTwoSides = hasTwoSides && senses[next.element] == sense;
    }
  return hasTwoSides;
}

Buffer<Index> fewerOnEachSurface(const Mesh& mesh, const ElementKind& kind,
                                 const Buffer<Index>& elements) {
  const std::vector<Neighbour> neighbours = findNeighbours(mesh.cells, kind, elements);
  std::vector<int> senses(elements.size());
  Buffer<Index> fewer;
  for (Index first = 0; first < elements.size(); ++first) {
    if (senses[first] != 0)
      continue;
    std::vector<Index> patch{first};
    if (!spreadSense(neighbours, kind.faceCount(), patch, senses))
      continue;
    Index balance = 0;
    for (const Index element : patch)
      balance += senses[element];
    for (const Index element : patch)
      if (senses[element] == (balance >= 0 ? -1 : 1))
        fewer.push_back(element);
  }
  return fewer;
}

} // namespace

void orientAlike(Mesh& mesh, const Elements& elements, const Team& team, Losses& losses) {
  const ElementKind& kind = *elements.kind;
  if (kind.dimension < 2)
    return;
  const Bounds bounds = kind.dimension == 2 ? boundsOf(mesh) : Bounds();
  const Buffer<double> heights = team.gather(Buffer<double>{bounds.low.z, bounds.high.z});
  const bool isFlat = std::ranges::count(heights, heights[0]) == heights.size();
  team.require(isFlat);
  const Buffer<Index> turned = isFlat ? negativeAmongPositive(mesh, elements, team)
                                      : fewerOnEachSurface(mesh, kind, elements.cells.items());
  for (const Index element : turned)
    mesh.cells.flip(elements.cells[element]);
  losses.add("elements flipped, so that all have one orientation", team.sum(turned.size()));
}

} // namespace meshbridge::mixd
