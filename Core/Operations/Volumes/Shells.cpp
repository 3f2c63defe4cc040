#include "Core/Operations/Volumes/Shells.h"

#include "Core/Operations/Geometry/DisjointSets.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Triangulate.h"
#include "Core/Operations/Volumes/Materials.h"

namespace meshbridge {
namespace {

/// As firstEqualPoints(), but for rounding. Many models have each surface's own copy of a curve.
Buffer<Index> firstClosePoints(const Mesh& mesh) {
  const auto [low, high] = boundsOf(mesh);
  const double reach = (mesh.isSingle() ? 1e-7 : 1e-11) * Box{low, high}.scale();
  Buffer<Index> sites = firstEqualPoints(mesh);
  // Few other points are as near along a direction that no grid follows.
  std::vector<std::pair<double, Index>> along;
  for (Index point = 0; point < sites.size(); ++point)
    if (sites[point] == point && isFinite(mesh.point(point)))
      along.emplace_back(dot(mesh.point(point), {0.7390851332, 0.5671432904, 0.3183098862}), point);
  std::sort(along.begin(), along.end());
  DisjointSets close(sites.size());
  for (auto own = along.begin(); own != along.end(); ++own)
    for (auto next = own + 1; next != along.end() && next->first - own->first <= reach; ++next)
      if (norm(mesh.point(next->second) - mesh.point(own->second)) <= reach) {
        close.join(own->second, next->second);
        break;
      }
  for (Index& site : sites)
    site = close.rootOf(site);
  return sites;
}

} // namespace

bool Shells::Volume::isGraveyard() const {
  return materialNamed(material()) == Material::Graveyard;
}

void Shells::add(const std::array<Index, 3>& corners, std::int32_t surface, Index cell) {
  triangles.add(CellType::Triangle, corners);
  surfaceOf.push_back(surface);
  cellOf.push_back(cell);
}

Box Shells::box() const {
  Box whole;
  for (const Vec3& point : points)
    if (isFinite(point))
      whole.add(point);
  return whole;
}

ShellFiller::ShellFiller(const Mesh& mesh, Shells& shells)
    : mesh_(mesh), shells_(shells), sites_(firstClosePoints(mesh)), places_(sites_.size(), -1) {}

void ShellFiller::addLoop(std::span<const Index> corners, std::int32_t surface, Index cell) {
  if (corners.size() == 3) {
    addTriangle({corners[0], corners[1], corners[2]}, surface, cell);
    return;
  }
  std::vector<Vec3> loop;
  for (const Index corner : corners)
    loop.push_back(mesh_.point(corner));
  for (const auto& [a, b, c] : triangulate(loop))
    addTriangle({corners[a], corners[b], corners[c]}, surface, cell);
}

void ShellFiller::addTriangle(std::array<Index, 3> corners, std::int32_t surface, Index cell) {
  for (Index& corner : corners)
    corner = sites_[corner];
  if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0])
    return;
  for (Index& corner : corners) {
    if (places_[corner] < 0) {
      places_[corner] = shells_.points.size();
      shells_.points.push_back(mesh_.point(corner));
    }
    corner = places_[corner];
  }
  shells_.add(corners, surface, cell);
}

void removeVolumes(Shells& shells, const std::vector<bool>& marks) {
  Shells kept;
  std::vector<std::int32_t> newVolume;
  for (std::size_t volume = 0; volume < marks.size(); ++volume) {
    newVolume.push_back(marks[volume] ? Shells::outside
                                      : static_cast<std::int32_t>(kept.volumes.size()));
    if (!marks[volume])
      kept.volumes.push_back(std::move(shells.volumes[volume]));
  }
  std::vector<std::int32_t> newSurface;
  for (Shells::Surface& surface : shells.surfaces) {
    for (std::int32_t& side : surface.sides)
      side = side == Shells::outside ? side : newVolume[side];
    const bool stays = surface.sides != Shells::Sides{Shells::outside, Shells::outside};
    newSurface.push_back(stays ? static_cast<std::int32_t>(kept.surfaces.size()) : -1);
    if (stays)
      kept.surfaces.push_back(std::move(surface));
  }
  Buffer<Index> newPoint(shells.points.size(), -1);
  for (Index triangle = 0; triangle < shells.size(); ++triangle) {
    if (newSurface[shells.surfaceOf[triangle]] < 0)
      continue;
    std::array<Index, 3> corners{};
    for (int i = 0; i < 3; ++i) {
      const Index point = shells.triangles.node(triangle, i);
      if (newPoint[point] < 0) {
        newPoint[point] = kept.points.size();
        kept.points.push_back(shells.points[point]);
      }
      corners[i] = newPoint[point];
    }
    kept.add(corners, newSurface[shells.surfaceOf[triangle]], shells.cellOf[triangle]);
  }
  shells = std::move(kept);
}

} // namespace meshbridge
