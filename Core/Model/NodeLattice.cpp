#include "Core/Model/NodeLattice.h"

namespace meshbridge {
namespace {

using Edges = std::vector<std::array<int, 2>>;

Edges ringEdges(int corners) {
  Edges edges(corners);
  for (int i = 0; i < corners; ++i)
    edges[i] = {i, (i + 1) % corners};
  return edges;
}

/// The corners of the next layer: one lattice step along each edge that meets at a corner.
std::vector<Vec3> stepInwards(const std::vector<Vec3>& corners, int order, const Edges& edges) {
  std::vector<Vec3> inner = corners;
  for (const auto& [a, b] : edges) {
    const Vec3 step = (1.0 / order) * (corners[b] - corners[a]);
    inner[a] = inner[a] + step;
    inner[b] = inner[b] - step;
  }
  return inner;
}

void appendOutline(const std::vector<Vec3>& corners, int order, const Edges& edges,
                   std::vector<Vec3>& nodes) {
  nodes.insert(nodes.end(), corners.begin(), order == 0 ? corners.begin() + 1 : corners.end());
  for (const auto& [a, b] : edges)
    appendEdgeNodes(corners[a], corners[b], order, nodes);
}

void appendInnerRings(const std::vector<Vec3>& corners, int order, std::vector<Vec3>& nodes) {
  const int inner = order - (corners.size() == 3 ? 3 : 2);
  if (inner >= 0)
    appendRingNodes(stepInwards(corners, order, ringEdges(static_cast<int>(corners.size()))), inner,
                    nodes);
}

} // namespace

void appendEdgeNodes(Vec3 a, Vec3 b, int order, std::vector<Vec3>& nodes) {
  for (int i = 1; i < order; ++i)
    nodes.push_back(a + (static_cast<double>(i) / order) * (b - a));
}

void appendRingNodes(const std::vector<Vec3>& corners, int order, std::vector<Vec3>& nodes) {
  appendOutline(corners, order, ringEdges(static_cast<int>(corners.size())), nodes);
  appendInnerRings(corners, order, nodes);
}

void appendShellNodes(const std::vector<Vec3>& corners, int order, const ShellOrder& shell,
                      std::vector<Vec3>& nodes) {
  appendOutline(corners, order, shell.edges, nodes);
  for (const std::vector<int>& face : shell.faces) {
    std::vector<Vec3> ring(face.size());
    for (std::size_t i = 0; i < face.size(); ++i)
      ring[i] = corners[face[i]];
    appendInnerRings(ring, order, nodes);
  }
}

void appendSolidNodes(const std::vector<Vec3>& corners, int order, const ShellOrder& shell,
                      std::vector<Vec3>& nodes) {
  appendShellNodes(corners, order, shell, nodes);
  const int inner = order - (corners.size() == 4 ? 4 : 2);
  if (inner >= 0)
    appendSolidNodes(stepInwards(corners, order, shell.edges), inner, shell, nodes);
}

} // namespace meshbridge
