#include "Core/Operations/Geometry/Facets.h"

#include "Core/Operations/Geometry/Sides.h"
#include "Core/Operations/Triangulate.h"

namespace meshbridge {
namespace {

/// How far apart two ways of cutting a loop into triangles can be.
double warpOf(const std::vector<Vec3>& loop) {
  Vec3 normal;
  for (std::size_t i = 2; i < loop.size(); ++i)
    normal = normal + cross(loop[i - 1] - loop[0], loop[i] - loop[0]);
  double lowest = 0;
  double highest = 0;
  for (const Vec3& p : loop) {
    lowest = std::min(lowest, dot(p - loop[0], normal));
    highest = std::max(highest, dot(p - loop[0], normal));
  }
  return highest > lowest ? (highest - lowest) / norm(normal) : 0;
}

} // namespace

void Faceter::append(Index cell, int side, Buffer<Facet>& facets) {
  const CellType type = mesh_.cells.types[cell];
  const int dimension = dimensionOf(type) - (side == Side::whole ? 0 : 1);
  if (dimension > 0 && type != infoOf(type).linear && shape_.load(cell) && shape_.bulge() > 0) {
    const std::vector<Vec3>& nodes = shape_.interpolation().nodes();
    std::vector<Vec3> places(nodes.begin(), nodes.begin() + cornerCount(type, 0));
    if (side != Side::whole) {
      places.clear();
      for (const int corner : sidesOf(type)[side])
        places.push_back(nodes[corner]);
    }
    appendCurved(cell, places, facets);
    return;
  }
  getSideCorners(mesh_.cells, cell, side, corners_);
  loop_.clear();
  for (const Index corner : corners_)
    loop_.push_back(mesh_.point(corner));
  appendFlat(cell, dimension == 2, facets);
}

void Faceter::appendFlat(Index cell, bool isLoop, Buffer<Facet>& facets) {
  const auto add = [&](const Simplex& simplex, double slack) {
    facets.push_back({simplex, slack, simplex.centre(), cell});
  };
  if (loop_.size() == 1) {
    add({{loop_[0]}, 1}, 0);
  } else if (!isLoop) {
    for (std::size_t i = 1; i < loop_.size(); ++i)
      add({{loop_[i - 1], loop_[i]}, 2}, 0);
  } else if (loop_.size() == 3) {
    add({{loop_[0], loop_[1], loop_[2]}, 3}, 0);
  } else {
    const double slack = warpOf(loop_);
    for (const auto& [a, b, c] : triangulate(loop_))
      add({{loop_[a], loop_[b], loop_[c]}, 3}, slack);
  }
}

void Faceter::appendCurved(Index cell, const std::vector<Vec3>& places, Buffer<Facet>& facets) {
  const int steps = 2 * shape_.interpolation().order();
  const Vec3 u = (1.0 / steps) * (places[1] - places[0]);
  const Vec3 v = (1.0 / steps) * (places.back() - places[0]);
  for (int j = 0; j < (places.size() > 2 ? steps : 1); ++j) {
    const int length = places.size() == 3 ? steps - j : steps;
    for (int i = 0; i < length; ++i) {
      const Vec3 at = places[0] + i * u + j * v;
      appendAt(cell, {{at, at + u, at + v}, places.size() > 2 ? 3 : 2}, facets);
      if (places.size() == 4 || (places.size() == 3 && i + 1 < length))
        appendAt(cell, {{at + u, at + u + v, at + v}, 3}, facets);
    }
  }
}

void Faceter::appendAt(Index cell, const Simplex& places, Buffer<Facet>& facets) {
  Facet facet{{{}, places.count}, 0, shape_.at(places.centre()), cell};
  for (int i = 0; i < places.count; ++i)
    facet.simplex.corners[i] = shape_.at(places.corners[i]);
  // A parabola strays most at the middle of an edge, and a little more between three of them.
  for (int i = 0; i < places.count; ++i) {
    const Vec3 middle =
        shape_.at(0.5 * (places.corners[i] + places.corners[(i + 1) % places.count]));
    facet.slack = std::max(facet.slack, 1.5 * facet.simplex.distance(middle));
  }
  facets.push_back(facet);
}

} // namespace meshbridge
