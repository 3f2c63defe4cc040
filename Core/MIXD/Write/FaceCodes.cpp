#include "Core/MIXD/Write/FaceCodes.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Parallel.h"
#include "Core/Format/Ranks/Route.h"
#include "Core/Operations/Geometry/FaceMatching.h"

namespace meshbridge::mixd {
namespace {

using Corners = std::array<Index, 4>;

struct ElementFace {
  Hash key;
  Index place; ///< in the whole mrng
  /// For each corner, a hash of it and the next, by which a cell's direction is told.
  std::array<std::uint32_t, 4> edges;

  bool operator<(const ElementFace& other) const {
    return key != other.key ? key < other.key : place < other.place;
  }
};

Hash keyOf(const Corners& corners, int count) {
  Hash key = 0;
  for (int i = 0; i < count; ++i)
    key += mix(0, corners[i]);
  return key;
}

/// A line has a direction by its first corner alone.
std::uint32_t edgeAt(const Corners& corners, int count, int i) {
  return static_cast<std::uint32_t>(
      count < 3 ? mix(0, corners[0]) : mix(mix(0, corners[i % count]), corners[(i + 1) % count]));
}

/// The faces of this rank's elements whose corners are all marked.
Buffer<ElementFace> listFaces(const Mesh& mesh, const Elements& elements, const Spread& spread,
                              const Buffer<std::uint8_t>& marks) {
  constexpr Index grain = 1 << 16;
  const ElementKind& kind = *elements.kind;
  const int count = kind.faceCorners();
  const int elementCorners = cornerCount(kind.cell, kind.nodes);
  std::vector<Buffer<ElementFace>> shares(elements.slot.count / grain + 1);
  parallelFor(elements.slot.count, grain, [&](Index first, Index end) {
    elements.forEach(mesh.cells, {first, end}, [&](Index element, const auto* nodes) {
      int marked = 0;
      for (int i = 0; i < elementCorners; ++i)
        marked += marks[nodes[i]];
      for (int face = 0; marked >= count && face < kind.faceCount(); ++face) {
        const int* own = kind.faces[face].data();
        if (!std::all_of(own, own + count, [&](int node) { return marks[nodes[node]] != 0; }))
          continue;
        Corners corners{};
        for (int i = 0; i < count; ++i)
          corners[i] = spread.numberOf(nodes[own[i]]);
        shares[first / grain].push_back({keyOf(corners, count),
                                         (elements.slot.before + element) * kind.faceCount() + face,
                                         {edgeAt(corners, count, 0), edgeAt(corners, count, 1),
                                          edgeAt(corners, count, 2), edgeAt(corners, count, 3)}});
      }
    });
  });
  Buffer<ElementFace> faces;
  for (const Buffer<ElementFace>& share : shares)
    faces.append(share);
  return faces;
}

Buffer<BoundaryCell> gatherBoundary(const Mesh& mesh, const Buffer<Index>& others,
                                    const Spread& spread) {
  const Cells& cells = mesh.cells;
  Buffer<BoundaryCell> own;
  for (const Index cell : others) {
    const int nodes = cells.nodeCount(cell);
    own.push_back({{}, cornerCount(cells.types[cell], nodes), nodes, mesh.cellGroups.code(cell)});
    for (int i = 0; i < std::min(own.back().cornerCount, 4); ++i)
      own.back().corners[i] = spread.numberOf(cells.node(cell, i));
  }
  return spread.team.gather(std::move(own));
}

/// Gives cells the faces that they lie on, first those that they face away from.
void takeFaces(Buffer<BoundaryCell>& boundary, const Buffer<ElementFace>& faces,
               const ElementKind& kind, Losses& losses) {
  const int count = kind.faceCorners();
  std::vector<std::span<const ElementFace>> matches(boundary.size());
  parallelFor(boundary.size(), 1 << 12, [&](Index first, Index end) {
    for (Index i = first; i < end; ++i)
      if (boundary[i].cornerCount == count) {
        const Hash key = keyOf(boundary[i].corners, count);
        matches[i] = {std::ranges::lower_bound(faces, key, {}, &ElementFace::key),
                      std::ranges::upper_bound(faces, key, {}, &ElementFace::key)};
      }
  });
  std::vector<bool> isTaken(faces.size());
  Index inner = 0;
  Index placed = 0;
  Index turned = 0;
  Index reordered = 0;
  for (const bool outwardOnly : {true, false})
    for (Index i = 0; i < boundary.size(); ++i) {
      BoundaryCell& cell = boundary[i];
      if (matches[i].size() > 1 && cell.code == Membership::none) {
        inner += outwardOnly ? 1 : 0;
        continue;
      }
      const std::uint32_t edge = edgeAt(cell.corners, count, 0);
      for (const ElementFace& face : matches[i]) {
        if (cell.place >= 0 || isTaken[&face - faces.data()] ||
            (outwardOnly && std::ranges::count(face.edges, edge) == 0))
          continue;
        isTaken[&face - faces.data()] = true;
        cell.place = face.place;
        ++placed;
        turned += outwardOnly ? 0 : 1;
        reordered += cell.nodes != kind.faceNodes() ? 1 : 0;
      }
    }
  losses.add("boundary cells turned to face away from their element", turned);
  losses.add("boundary cells given the order of their element", reordered);
  losses.add("cells dropped because they lie between elements and are in no group", inner);
  losses.add("cells dropped because they lie on no free face of an element",
             boundary.size() - placed - inner);
}

/// Settles the faces whose corners other ranks have too. Each is matched on a rank of its own.
void addNeighboursAtSeams(const Mesh& mesh, const Elements& elements, const Spread& spread,
                          Buffer<std::int32_t>& neighbours) {
  const Index faceCount = elements.kind->faceCount();
  const Buffer<ElementFace> own = listFaces(mesh, elements, spread, spread.isShared);
  Buffer<std::int32_t> destinations;
  for (const ElementFace& face : own)
    destinations.push_back(static_cast<std::int32_t>(face.key % spread.team.size()));
  const Route route(spread.team, destinations);
  const Buffer<ElementFace> arrived = route.send(own);
  Buffer<Index> order = identity(arrived.size());
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return arrived[a] < arrived[b]; });
  Buffer<std::int32_t> answers(arrived.size(), 0);
  for (Index i = 1; i < order.size(); ++i)
    for (const auto& [one, other] : {std::pair(order[i], order[i - 1]), {order[i - 1], order[i]}})
      if (arrived[one].key == arrived[other].key && answers[one] == 0)
        answers[one] = -static_cast<std::int32_t>(arrived[other].place / faceCount + 1);
  answers = route.reply(answers);
  for (Index i = 0; i < own.size(); ++i)
    if (std::int32_t& code = neighbours[own[i].place - elements.slot.before * faceCount]; code <= 0)
      code = answers[i];
}

} // namespace

Buffer<BoundaryCell> findFaces(const Mesh& mesh, const Elements& elements,
                               const Buffer<Index>& others, const Spread& spread, Losses& losses) {
  Buffer<BoundaryCell> boundary = gatherBoundary(mesh, others, spread);
  if (boundary.empty())
    return boundary;
  Buffer<std::uint8_t> marks(mesh.pointCount(), 0);
  for (const BoundaryCell& cell : boundary)
    for (int i = 0; i < std::min(cell.cornerCount, 4); ++i)
      if (const Index point = spread.find(cell.corners[i]); point >= 0)
        marks[point] = 1;
  Buffer<ElementFace> faces = spread.team.gather(listFaces(mesh, elements, spread, marks));
  std::sort(faces.begin(), faces.end());
  takeFaces(boundary, faces, *elements.kind, losses);
  return boundary;
}

void addNeighbours(const Mesh& mesh, const Elements& elements, const Spread& spread,
                   Buffer<std::int32_t>& codes) {
  const ElementKind& kind = *elements.kind;
  FacesOfTypes faces;
  for (const std::vector<int>& face : kind.faces)
    faces.at(static_cast<int>(kind.cell))
        .emplace_back(face.begin(), face.begin() + kind.faceCorners());
  const Index faceCount = kind.faceCount();
  const Range hull = elements.cells.hull();
  const bool isOneRun = hull.size() == elements.cells.size();
  const auto elementOf = [&](CellFace face) {
    return isOneRun ? face.cell() - hull.first : elements.cells.before(face.cell());
  };
  const auto link = [&](CellFace one, CellFace other) {
    if (std::int32_t& code = codes[elementOf(one) * faceCount + one.face()]; code == 0)
      code = -static_cast<std::int32_t>(elements.slot.before + elementOf(other) + 1);
  };
  matchFaces(mesh.cells, mesh.pointCount(), faces, [&](const FaceMatches& matches) {
    for (const auto& [earlier, later] : matches.pairs) {
      link(later, earlier);
      link(earlier, later);
    }
  });
  if (!spread.team.isAlone())
    addNeighboursAtSeams(mesh, elements, spread, codes);
}

} // namespace meshbridge::mixd
