#include "Core/Format/Ranks/Excerpts.h"

#include "Core/Format/Ranks/PointSet.h"
#include "Core/Model/Names.h"

namespace meshbridge {
namespace {

/// Calls visit(cells, first) for a small share of the chosen cells at a time. Where all are chosen,
/// `first` is the place of the share.
template <class Visit>
void scanCells(Excerpts& file, const Choice& chosen, const Visit& visit) {
  constexpr Index batch = 1 << 18;
  for (Index first = chosen.hull().first; first < chosen.hull().end; first += batch) {
    Choice share;
    chosen.forEach({first, first + batch}, [&](Range cells, Index) { share.append(cells); });
    if (share.size() > 0)
      visit(file.readCells(share), first);
  }
}

/// Adds the cells that use any of the points to `found`, and their own points to `reached`.
void addTouching(const Cells& cells, Index first, const PointSet& points, Choice& found,
                 PointSet& reached) {
  cells.connectivity.visit([&](const auto& nodes) {
    for (Index cell = 0; cell < cells.size(); ++cell) {
      const std::span own(nodes.data() + cells.offsets[cell], cells.nodeCount(cell));
      if (std::none_of(own.begin(), own.end(), [&](Index point) { return points.has(point); }))
        continue;
      found.append({first + cell, first + cell + 1});
      for (const Index point : own)
        reached.add(point);
    }
  });
}

/// 1 for each of all the items that is not among the piece's own.
Field ghostMarks(const Choice& all, const Choice& own) {
  Buffer<std::uint8_t> marks(all.size(), 1);
  own.forEach(own.hull(), [&](Range items, Index) {
    std::fill_n(marks.data() + all.before(items.first), items.size(), 0);
  });
  return {names::ghosts, 1, std::move(marks)};
}

/// VTK's ghost generator fails on a piece that has points but no cells.
bool keepsLoosePoints(Excerpts& file, Request request, const Choice& own) {
  if (own.size() == 0)
    return file.cellCount() == 0 && request.piece == 0;
  while (request.piece-- > 0)
    if (file.deal(request).size() > 0)
      return false;
  return true;
}

} // namespace

Excerpt readExcerpt(Excerpts& file, const Request& request) {
  const Choice all({0, file.cellCount()});
  const Choice own = file.deal(request);
  PointSet points(file.pointCount());
  scanCells(file, own, [&](const Cells& cells, Index) { points.addPointsOf(cells); });
  if (keepsLoosePoints(file, request, own)) {
    PointSet used(file.pointCount());
    scanCells(file, all, [&](const Cells& cells, Index) { used.addPointsOf(cells); });
    points.addAllBut(used);
  }
  const Choice ownPoints = points.number();

  Excerpt result{{}, own, Choice()};
  for (int level = 0; level < request.ghostLevels && own.size() > 0; ++level) {
    const PointSet inner = points;
    result.cells = Choice();
    scanCells(file, all, [&](const Cells& cells, Index first) {
      addTouching(cells, first, inner, result.cells, points);
    });
  }
  result.points = points.number();
  result.mesh = file.read(result.cells, result.points);
  points.localize(result.mesh.cells);
  if (request.ghostLevels > 0) {
    result.mesh.pointFields.add(ghostMarks(result.points, ownPoints));
    result.mesh.cellFields.add(ghostMarks(result.cells, own));
  }
  return result;
}

} // namespace meshbridge
