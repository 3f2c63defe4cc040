// The sides of the cells of the highest dimension, and the boundary cells on them.
#include "Core/Base/Parallel.h"
#include "Core/Check/Findings.h"
#include "Core/Operations/Geometry/BoxTree.h"
#include "Core/Operations/Geometry/Facets.h"
#include "Core/Operations/Geometry/Sides.h"

namespace meshbridge::check {
namespace {

/// The corners of the skin that lie on a side of which they are no node.
Buffer<Index> findHangingNodes(const Subject& subject, const Buffer<Side>& skin) {
  const Mesh& mesh = subject.mesh;
  Buffer<Facet> facets;
  Buffer<std::uint8_t> marks(mesh.pointCount(), 0);
  Faceter faceter(mesh);
  std::vector<Index> corners;
  for (const Side& side : skin) {
    faceter.append(side.cell(), side.index(), facets);
    getSideCorners(mesh.cells, side.cell(), side.index(), corners);
    for (const Index corner : corners)
      marks[subject.sites[corner]] = 1;
  }
  const auto reachOf = [&](Index i) { return 1e-5 * facets[i].simplex.box().diagonal(); };
  const BoxTree tree(facets.size(),
                     [&](Index i) { return facets[i].simplex.box().grown(reachOf(i)); });
  const auto hangsOn = [&](Index point, Index facet) {
    const Vec3 p = mesh.point(point);
    const double reach = reachOf(facet);
    if (facets[facet].simplex.box().squaredDistance(p) > reach * reach)
      return false;
    for (int i = 0; i < cornerCount(mesh.cells.types[facets[facet].cell],
                                    mesh.cells.nodeCount(facets[facet].cell));
         ++i)
      if (norm(mesh.point(mesh.cells.node(facets[facet].cell, i)) - p) <= reach)
        return false;
    return facets[facet].simplex.distance(p) <= reach;
  };
  parallelFor(marks.size(), 1 << 12, [&](Index first, Index end) {
    for (Index point = first; point < end; ++point)
      if (std::exchange(marks[point], 0) != 0)
        tree.approach(mesh.point(point), 0, [&](Index facet) {
          marks[point] = hangsOn(point, facet) ? 1 : 0;
          return -1.0 * marks[point];
        });
  });
  Buffer<Index> hanging;
  for (Index point = 0; point < marks.size(); ++point)
    if (marks[point] != 0)
      hanging.push_back(point);
  return hanging;
}

/// A cell on no side may be a shell or a beam. It is meant as a boundary if most of its group lies
/// on sides, or if the larger cells have all its corners.
void reportStrays(Subject& subject, const Buffer<Index>& strays,
                  const std::map<std::int32_t, Index>& balanceOfGroups) {
  const Mesh& mesh = subject.mesh;
  std::vector<bool> isOfBody(mesh.pointCount());
  for (Index cell = 0; !strays.empty() && cell < mesh.cellCount(); ++cell)
    for (int i = 0;
         dimensionOf(mesh.cells.types[cell]) == subject.dimension && i < mesh.cells.nodeCount(cell);
         ++i)
      isOfBody[subject.sites[mesh.cells.node(cell, i)]] = true;
  std::array<Buffer<Index>, 2> found;
  std::vector<Index> corners;
  for (const Index cell : strays) {
    getSideCorners(mesh.cells, cell, Side::whole, corners);
    const bool isBoundary = balanceOfGroups.at(mesh.cellGroups.code(cell)) >= 0 ||
                            std::all_of(corners.begin(), corners.end(), [&](Index corner) {
                              return isOfBody[subject.sites[corner]];
                            });
    found[isBoundary ? 1 : 0].push_back(cell);
  }
  const bool hasSolids = subject.dimension == 3;
  subject.report(Fault::Loose,
                 hasSolids ? "Boundary cells that lie on no solid's face"
                           : "Boundary cells that lie on no face's edge",
                 found[1]);
  subject.report(Fault::None,
                 hasSolids ? "Faces apart from the solids, taken as shells"
                           : "Lines apart from the faces, taken as beams",
                 found[0]);
}

} // namespace

void checkSides(Subject& subject) {
  if (subject.dimension < 2)
    return;
  const Mesh& mesh = subject.mesh;
  Buffer<Index> crowded;
  Buffer<Index> strays;
  Buffer<Side> skin;
  Buffer<Index> bare;
  std::map<std::int32_t, Index> balanceOfGroups;
  SideTable(mesh.cells, subject.sites, subject.dimension, subject.dimension - 1)
      .forEach([&](SideTable::Match match) {
        const auto sides = std::count_if(match.begin(), match.end(),
                                         [](const Side& use) { return !use.isWhole(); });
        bool isGrouped = false;
        for (const Side& use : match)
          if (use.isWhole()) {
            isGrouped = isGrouped || mesh.cellGroups.code(use.cell()) != Membership::none;
            balanceOfGroups[mesh.cellGroups.code(use.cell())] += sides > 0 ? 1 : -1;
            if (sides == 0)
              strays.push_back(use.cell());
          } else if (sides > 2) {
            crowded.push_back(use.cell());
          } else if (sides == 1) {
            skin.push_back(use);
          }
        if (sides == 1 && !isGrouped)
          bare.push_back(skin.back().cell());
      });
  const bool hasSolids = subject.dimension == 3;
  if (hasSolids || subject.isFlat)
    subject.report(Fault::SharedByThree,
                   hasSolids ? "Solids at a face shared by three"
                             : "Faces at an edge shared by three",
                   std::move(crowded));
  // A DAGMC model's surfaces and curves have their own nodes, and its volumes their own checks.
  if (!subject.facts.model)
    reportStrays(subject, strays, balanceOfGroups);
  subject.notePoints("Hanging nodes", findHangingNodes(subject, skin));
  std::sort(bare.begin(), bare.end());
  subject.findings.add(Fault::None, "Sides of the skin that are in no boundary group", bare.size(),
                       [&](Index i) { return "of " + subject.describe(bare[i]); });
}

} // namespace meshbridge::check
