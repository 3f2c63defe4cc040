#include "Core/JMesh/CSG/Flat.h"

namespace meshbridge::jmesh {
namespace {

Vec3 facetNormal(const Surface& surface, const Facet& facet) {
  const auto [a, b, c] = facet.corners;
  return cross(surface.points[b] - surface.points[a], surface.points[c] - surface.points[a]);
}

/// The sides that only one facet has, in its direction, with that facet's source.
std::vector<std::array<Index, 3>> rimOf(const Surface& shape) {
  std::map<Edge, int> uses;
  for (const Facet& facet : shape.facets)
    for (int i = 0; i < 3; ++i)
      ++uses[edgeOf(facet.corners.at(i), facet.corners.at((i + 1) % 3))];
  std::vector<std::array<Index, 3>> rim;
  for (const Facet& facet : shape.facets)
    for (int i = 0; i < 3; ++i)
      if (const Index from = facet.corners.at(i), to = facet.corners.at((i + 1) % 3);
          uses[edgeOf(from, to)] == 1)
        rim.push_back({from, to, facet.source});
  return rim;
}

/// Of unit length, and as most of the area faces.
Vec3 meanNormal(const Surface& shape) {
  Vec3 asGiven;
  Vec3 aligned;
  for (const Facet& facet : shape.facets) {
    const Vec3 normal = facetNormal(shape, facet);
    asGiven = asGiven + normal;
    aligned = dot(aligned, normal) < 0 ? aligned - normal : aligned + normal;
  }
  return (dot(aligned, asGiven) < 0 ? -1 : 1) / norm(aligned) * aligned;
}

} // namespace

std::optional<FlatShapes> FlatShapes::find(const std::vector<Surface>& shapes) {
  FlatShapes flat;
  flat.origin_ = shapes.front().points.front();
  flat.normal_ = meanNormal(shapes.front());
  double thickness = 0;
  for (const Surface& shape : shapes)
    for (const Vec3 point : shape.points) {
      flat.height_ = std::max(flat.height_, norm(point - flat.origin_));
      thickness = std::max(thickness, std::abs(dot(point - flat.origin_, flat.normal_)));
    }
  // A tilted plane in single precision is no flatter than this.
  if (!(norm(flat.normal_) > 0.5 && thickness <= 1e-6 * flat.height_) ||
      std::any_of(shapes.begin(), shapes.end(),
                  [](const Surface& shape) { return rimOf(shape).empty(); }))
    return std::nullopt;
  for (const int axis : {0, 1})
    if (std::abs(flat.normal_[axis]) > std::abs(flat.normal_[flat.axis_]))
      flat.axis_ = axis;
  return flat;
}

Surface FlatShapes::raise(const Surface& shape) {
  Surface base{{}, shape.facets};
  for (const Vec3 point : shape.points) {
    const Vec3& p =
        base.points.emplace_back(Vec3{point[(axis_ + 1) % 3], point[(axis_ + 2) % 3], 0});
    originals_.try_emplace({p.x, p.y}, point);
  }
  for (Facet& facet : base.facets)
    if (facetNormal(base, facet).z > 0)
      std::swap(facet.corners[1], facet.corners[2]);

  const Index up = sizeOf(base.points);
  Surface prism = base;
  for (const Vec3 point : base.points)
    prism.points.push_back({point.x, point.y, height_});
  for (const auto& [corners, source] : base.facets)
    prism.facets.push_back({{corners[0] + up, corners[2] + up, corners[1] + up}, source});
  for (const auto& [from, to, source] : rimOf(base)) {
    prism.facets.push_back({{to, from, from + up}, source});
    prism.facets.push_back({{to, from + up, to + up}, source});
  }
  weld(prism);
  return prism;
}

Vec3 FlatShapes::restore(Vec3 base) const {
  if (const auto found = originals_.find({base.x, base.y}); found != originals_.end())
    return found->second;
  const int u = (axis_ + 1) % 3;
  const int v = (axis_ + 2) % 3;
  std::array<double, 3> p{};
  p.at(u) = base.x;
  p.at(v) = base.y;
  p.at(axis_) =
      origin_[axis_] -
      (normal_[u] * (base.x - origin_[u]) + normal_[v] * (base.y - origin_[v])) / normal_[axis_];
  return {p[0], p[1], p[2]};
}

Surface FlatShapes::flatten(Surface result) const {
  const auto isRaised = [&](Index corner) { return result.points[corner].z > 1e-9 * height_; };
  std::erase_if(result.facets, [&](const Facet& facet) {
    return std::any_of(facet.corners.begin(), facet.corners.end(), isRaised);
  });
  // The base faces down.
  if (normal_[axis_] > 0)
    for (Facet& facet : result.facets)
      std::swap(facet.corners[1], facet.corners[2]);
  for (Vec3& point : result.points)
    point = restore(point);
  weld(result);
  return result;
}

} // namespace meshbridge::jmesh
