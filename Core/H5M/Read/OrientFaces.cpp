#include "Core/H5M/Read/OrientFaces.h"

namespace meshbridge::h5m {
namespace {

struct Edge {
  std::pair<Index, Index> points; ///< the lower one first
  Index face;
  bool rises;
};

struct Neighbour {
  Index face;
  bool disagrees; ///< it runs along the common edge in the same direction
};

std::vector<std::vector<Neighbour>> neighboursOf(const Faces& faces) {
  std::vector<Edge> edges;
  for (Index face = 0; face < sizeOf(faces); ++face)
    for (std::size_t i = 0; i < faces[face].size(); ++i) {
      const Index from = faces[face][i];
      const Index to = faces[face][(i + 1) % faces[face].size()];
      if (from != to)
        edges.push_back({std::minmax(from, to), face, from < to});
    }
  std::sort(edges.begin(), edges.end(),
            [](const Edge& a, const Edge& b) { return a.points < b.points; });
  std::vector<std::vector<Neighbour>> neighbours(faces.size());
  for (std::size_t i = 1; i < edges.size(); ++i)
    if (const Edge& a = edges[i - 1], &b = edges[i]; a.points == b.points) {
      neighbours[a.face].push_back({b.face, a.rises == b.rises});
      neighbours[b.face].push_back({a.face, a.rises == b.rises});
    }
  return neighbours;
}

double volumeUnder(const std::vector<Index>& face, Vec3 apex, const Mesh& mesh) {
  double volume = 0;
  for (std::size_t i = 2; i < face.size(); ++i)
    volume += tetraVolume(apex, mesh.point(face[0]), mesh.point(face[i - 1]), mesh.point(face[i]));
  return volume;
}

} // namespace

void orientFaces(Faces& faces, const Mesh& mesh) {
  const std::vector<std::vector<Neighbour>> neighbours = neighboursOf(faces);
  Vec3 centre;
  for (const std::vector<Index>& face : faces)
    centre = centre + (1.0 / static_cast<double>(faces.size())) * mesh.point(face.front());

  // Faces that are joined by edges make a shell, and are made to agree with its first.
  std::vector<Index> shellOf(faces.size(), -1);
  std::vector<bool> reversed(faces.size());
  std::vector<double> volumes;
  for (Index seed = 0; seed < sizeOf(faces); ++seed) {
    if (shellOf[seed] >= 0)
      continue;
    shellOf[seed] = sizeOf(volumes);
    double& volume = volumes.emplace_back();
    for (std::vector<Index> pending{seed}; !pending.empty();) {
      const Index face = pending.back();
      pending.pop_back();
      volume += (reversed[face] ? -1 : 1) * volumeUnder(faces[face], centre, mesh);
      for (const Neighbour& next : neighbours[face])
        if (shellOf[next.face] < 0) {
          shellOf[next.face] = shellOf[seed];
          reversed[next.face] = reversed[face] != next.disagrees;
          pending.push_back(next.face);
        }
    }
  }
  // Further shells are cavities if they are closed; with hanging nodes they are parts of the hull.
  const Index hull =
      std::max_element(volumes.begin(), volumes.end(),
                       [](double a, double b) { return std::abs(a) < std::abs(b); }) -
      volumes.begin();
  std::vector<bool> isCavity(volumes.size(), true);
  isCavity[hull] = false;
  for (Index face = 0; face < sizeOf(faces); ++face)
    if (neighbours[face].size() < faces[face].size())
      isCavity[shellOf[face]] = false;
  for (Index face = 0; face < sizeOf(faces); ++face)
    if (reversed[face] != ((volumes[shellOf[face]] < 0) != isCavity[shellOf[face]]))
      std::reverse(faces[face].begin() + 1, faces[face].end());
}

} // namespace meshbridge::h5m
