#include "Core/MIXD/Write/FaceCodes.h"

namespace meshbridge::mixd {
namespace {

using Keyed = std::vector<std::pair<FaceKey, Index>>;

/// The faces, by key, with their places in mrng. With marks, only those on marked points.
Keyed listFaces(const Cells& cells, const ElementKind& kind, const Buffer<Index>& elements,
                const std::vector<bool>* marks) {
  const int corners = kind.faceCorners();
  Keyed faces;
  Index place = 0;
  for (const Index cell : elements)
    for (const std::vector<int>& face : kind.faces) {
      const auto isMarked = [&](int node) {
        const Index point = cells.node(cell, node);
        return point < sizeOf(*marks) && (*marks)[point];
      };
      if (marks == nullptr || std::all_of(face.begin(), face.begin() + corners, isMarked))
        faces.emplace_back(faceKey(corners, [&](int i) { return cells.node(cell, face[i]); }),
                           place);
      ++place;
    }
  std::sort(faces.begin(), faces.end());
  return faces;
}

/// Whether a cell runs round a face in the direction that the element gives it.
bool facesOutward(const Cells& cells, const ElementKind& kind, Index element, int face,
                  Index cell) {
  const int corners = kind.faceCorners();
  const auto corner = [&](int i) { return cells.node(element, kind.faces[face][i % corners]); };
  if (corners < 3)
    return corner(0) == cells.node(cell, 0);
  for (int i = 0; i < corners; ++i)
    if (corner(i) == cells.node(cell, 0) && corner(i + 1) == cells.node(cell, 1))
      return true;
  return false;
}

} // namespace

Buffer<Index> findFaces(const Mesh& mesh, const ElementKind& kind, const Buffer<Index>& elements,
                        const Buffer<Index>& boundary, Losses& losses) {
  if (boundary.empty())
    return {};
  const Cells& cells = mesh.cells;
  const int corners = kind.faceCorners();
  std::vector<bool> marks;
  for (const Index cell : boundary)
    for (int i = 0; i < cells.nodeCount(cell); ++i) {
      marks.resize(std::max<std::size_t>(marks.size(), cells.node(cell, i) + 1));
      marks[cells.node(cell, i)] = true;
    }
  const Keyed faces = listFaces(cells, kind, elements, &marks);

  Buffer<Index> places(boundary.size(), -1);
  std::vector<bool> taken(faces.size());
  Index inner = 0;
  for (const bool outwardOnly : {true, false})
    for (Index i = 0; i < boundary.size(); ++i) {
      const Index cell = boundary[i];
      if (places[i] >= 0 || cornerCount(cells.types[cell], cells.nodeCount(cell)) != corners)
        continue;
      const FaceKey key = faceKey(corners, [&](int node) { return cells.node(cell, node); });
      const auto hasKey = [&](Index at) { return at < sizeOf(faces) && faces[at].first == key; };
      const Index first =
          std::lower_bound(faces.begin(), faces.end(), std::pair(key, Index{0})) - faces.begin();
      if (hasKey(first + 1) && mesh.cellGroups.code(cell) == Membership::none) {
        inner += outwardOnly ? 1 : 0;
        continue;
      }
      for (Index at = first; places[i] < 0 && hasKey(at); ++at) {
        const Index place = faces[at].second;
        if (taken[at] ||
            (outwardOnly && !facesOutward(cells, kind, elements[place / kind.faceCount()],
                                          static_cast<int>(place % kind.faceCount()), cell)))
          continue;
        taken[at] = true;
        places[i] = place;
        losses.add("boundary cells turned to face away from their element", outwardOnly ? 0 : 1);
        losses.add("boundary cells given the order of their element",
                   cells.nodeCount(cell) != kind.faceNodes() ? 1 : 0);
      }
    }
  losses.add("cells dropped because they lie between elements and are in no group", inner);
  losses.add("cells dropped because they lie on no free face of an element",
             std::count(places.begin(), places.end(), -1) - inner);
  return places;
}

void addNeighbours(const Cells& cells, const ElementKind& kind, const Buffer<Index>& elements,
                   Buffer<std::int32_t>& codes) {
  const Keyed faces = listFaces(cells, kind, elements, nullptr);
  const auto link = [&](Index place, Index other) {
    if (codes[place] == 0)
      codes[place] = -static_cast<std::int32_t>(other / kind.faceCount() + 1);
  };
  for (std::size_t i = 1; i < faces.size(); ++i)
    if (faces[i].first == faces[i - 1].first) {
      link(faces[i].second, faces[i - 1].second);
      link(faces[i - 1].second, faces[i].second);
    }
}

} // namespace meshbridge::mixd
