#include "Core/Operations/Volumes/Closure.h"

#include "Core/Operations/Geometry/DisjointSets.h"
#include "Core/Operations/Geometry/Sides.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

void measureVolumes(const Shells& shells, std::vector<VolumeFigures>& volumes) {
  // Counting from a point of each volume keeps the digits of a small one far from the origin.
  std::vector<Vec3> apexes(volumes.size());
  for (Index triangle = 0; triangle < shells.size(); ++triangle) {
    const Simplex own = shells.simplex(triangle);
    for (const int side : {0, 1}) {
      const std::int32_t volume = shells.sidesAt(triangle)[side];
      if (volume == Shells::outside)
        continue;
      VolumeFigures& figures = volumes[volume];
      if (figures.box.isEmpty())
        apexes[volume] = own.corners[0];
      figures.size += (1 - 2 * side) * dot(own.normal(), own.corners[0] - apexes[volume]) / 6;
      figures.area += own.size();
      figures.box.add(own.box());
    }
  }
}

/// Counts the triangles that one volume has at an edge, and how many more run one way.
std::pair<int, int> countAtEdge(const Shells& shells, SideTable::Match edge, std::int32_t volume) {
  std::pair counts{0, 0};
  for (const Side& use : edge)
    for (const int side : {0, 1})
      if (shells.sidesAt(use.cell())[side] == volume) {
        ++counts.first;
        counts.second += use.isReversed() == (side == 0) ? 1 : -1;
      }
  return counts;
}

void inspectEdge(const Shells& shells, SideTable::Match edge, Closure& closure) {
  std::set<std::int32_t> volumes;
  for (const Side& use : edge)
    volumes.insert(shells.sidesAt(use.cell()).begin(), shells.sidesAt(use.cell()).end());
  volumes.erase(Shells::outside);
  for (const std::int32_t volume : volumes) {
    const auto [count, excess] = countAtEdge(shells, edge, volume);
    if (excess == 0)
      continue;
    VolumeFigures& figures = closure.volumes[volume];
    const bool isOpen = count % 2 != 0;
    if (isOpen && figures.openEdges == 0) {
      const Simplex own = shells.simplex(edge[0].cell());
      figures.firstGap =
          0.5 * (own.corners[edge[0].index()] + own.corners[(edge[0].index() + 1) % 3]);
    }
    ++(isOpen ? figures.openEdges : figures.twistedEdges);
    for (const Side& use : edge)
      if (const Shells::Sides& sides = shells.sidesAt(use.cell());
          sides[0] == volume || sides[1] == volume)
        (isOpen ? closure.atOpenEdges : closure.atTwistedEdges).push_back(use.cell());
  }
}

} // namespace

Closure::Closure(const Shells& shells) : volumes(shells.volumes.size()), patchOf(shells.size()) {
  measureVolumes(shells, volumes);
  DisjointSets patches(shells.size());
  SideTable(shells.triangles, identity(shells.points.size()), 2, SideTable::none)
      .forEach([&](SideTable::Match edge) {
        if (edge.size() == 2 && edge[0].isReversed() != edge[1].isReversed() &&
            shells.surfaceOf[edge[0].cell()] == shells.surfaceOf[edge[1].cell()])
          patches.join(edge[0].cell(), edge[1].cell());
        else
          inspectEdge(shells, edge, *this);
      });
  for (Index triangle = 0; triangle < shells.size(); ++triangle)
    patchOf[triangle] = patches.rootOf(triangle);
}

std::string titleOf(const Shells::Volume& volume) {
  return fmt::format("volume {}{}", volume.id,
                     volume.materials.empty() ? "" : " (" + volume.material() + ")");
}

std::string describeLeak(const Shells::Volume& volume, const VolumeFigures& figures) {
  if (figures.openEdges == 0)
    return titleOf(volume) + " has no triangles";
  return fmt::format("{} has {} open edge{}, the first at ({:g}, {:g}, {:g})", titleOf(volume),
                     figures.openEdges, figures.openEdges == 1 ? "" : "s", figures.firstGap.x,
                     figures.firstGap.y, figures.firstGap.z);
}

} // namespace meshbridge
