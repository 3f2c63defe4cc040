// Arrays travel one at a time, and each is freed as it goes, which keeps the peak low.
#include "Core/Format/Ranks/Spread.h"

#include "Core/Format/Ranks/Likeness.h"
#include "Core/Format/Ranks/PointSet.h"
#include "Core/Format/Ranks/Route.h"
#include "Core/Operations/MapPoints.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/PointWelder.h"
#include "Core/Operations/Seams.h"
#include "Core/Operations/Subset.h"

#include <numeric>

namespace meshbridge {
namespace {

/// For rising ids, how many go to each rank so that all get about as many. Equal ids go together.
Buffer<Index> countsByRank(const Buffer<Index>& ids, const Team& team) {
  const Index stride = team.sum(ids.size()) / (Index{256} * team.size()) + 1;
  Buffer<Index> samples;
  for (Index i = 0; i < ids.size(); i += stride)
    samples.push_back(ids[i]);
  samples = team.gather(std::move(samples));
  std::sort(samples.begin(), samples.end());
  team.require(!samples.empty());
  Buffer<Index> counts;
  const Index* first = ids.begin();
  for (Index rank = 1; rank < team.size(); ++rank) {
    const Index* end =
        std::lower_bound(first, ids.end(), samples[samples.size() * rank / team.size()]);
    counts.push_back(end - std::exchange(first, end));
  }
  counts.push_back(ids.end() - first);
  return counts;
}

/// Brings points at one position to one rank.
Route routeByPosition(const Mesh& mesh, const Team& team) {
  Buffer<std::int32_t> destinations(mesh.pointCount());
  for (Index point = 0; point < destinations.size(); ++point) {
    const Vec3 p = mesh.point(point);
    // The welder takes the low bits.
    destinations[point] = static_cast<std::int32_t>(
        (hashOfPosition(std::array{p.x, p.y, p.z}.data()) >> 24 & 0xFFFFFF) % team.size());
  }
  return {team, destinations};
}

Buffer<Index> placesInRankOrder(Index count, const Team& team) {
  Buffer<Index> places(count);
  std::iota(places.begin(), places.end(), team.slot(count).before);
  return places;
}

/// Points of different ranks get one id if they have the same position.
Buffer<Index> idsByPosition(const Mesh& mesh, const Team& team) {
  const Route route = routeByPosition(mesh, team);
  const Mesh arrived{route.send(mesh.points, 3)};
  std::vector<Index> ends(team.size());
  std::partial_sum(route.received().begin(), route.received().end(), ends.begin());
  const Buffer<Index> ids = route.send(placesInRankOrder(mesh.pointCount(), team));
  return route.reply(gather(ids, firstEqualAcrossPieces(arrived, ends)));
}

void sortById(Mesh& mesh) {
  if (!std::ranges::is_sorted(mesh.cellIds))
    keepCells(mesh, orderByIds(mesh.cellIds));
  if (std::ranges::is_sorted(mesh.pointIds))
    return;
  const Buffer<Index> order = orderByIds(mesh.pointIds);
  Buffer<Index> places(order.size());
  for (Index i = 0; i < order.size(); ++i)
    places[order[i]] = i;
  renumberPoints(mesh, order, places);
}

/// Calls move(values, width) for each array of the points or of the cells, and keeps the result.
template <class Move>
void moveArrays(Fields& fields, Membership& groups, const Team& team, const Move& move) {
  for (Field& field : fields)
    field.values = move(field.values, field.components);
  if (team.any(!groups.codes.empty()))
    groups.codes = move(Array(std::move(groups.codes)), 1).template take<std::int32_t>();
}

/// Takes the points out of the mesh, and has its cells use their numbers in the whole. Returns the
/// points that this rank owns.
Mesh sendPointsHome(Mesh& mesh, const Team& team, Losses& losses) {
  const Route route(team, countsByRank(mesh.pointIds, team));
  Mesh home{.points = route.send(std::exchange(mesh.points, {}), 3),
            .pointFields = std::exchange(mesh.pointFields, {}),
            .pointGroups = std::exchange(mesh.pointGroups, {}),
            .pointIds = route.send(std::exchange(mesh.pointIds, {}))};
  moveArrays(home.pointFields, home.pointGroups, team,
             [&](const Array& values, int width) { return route.send(values, width); });

  // A list of all that arrived is renumbered along with them.
  home.cells.connectivity = identity(route.arrivals());
  Losses own;
  const Index overlaps = sizeOf(home.pointGroups.overlaps);
  joinSameNodes(home, own);
  team.require(home.pointCount() > 0 && sizeOf(home.pointGroups.overlaps) == overlaps);
  team.addLosses(own, losses);
  const Slot slot = team.slot(home.pointCount());
  Buffer<Index> numbers(route.arrivals());
  for (Index i = 0; i < numbers.size(); ++i)
    numbers[i] = slot.before + home.cells.connectivity[i];
  home.cells = {};
  home.pointIds = {};

  numbers = route.reply(numbers);
  if (team.any(slot.total > IndexArray::narrowLimit || mesh.cells.connectivity.isWide()))
    mesh.cells.connectivity.widen();
  mapPoints(mesh.cells, [&](Index point) { return numbers[point]; });
  return home;
}

void sendConnectivity(Cells& cells, const Buffer<Index>& counts, const Route& route,
                      const Team& team) {
  Buffer<Index> nodeCounts;
  Index first = 0;
  for (const Index count : counts) {
    nodeCounts.push_back(cells.offsets[first + count] - cells.offsets[first]);
    first += count;
  }
  Buffer<std::int32_t> sizes(cells.size());
  for (Index cell = 0; cell < sizes.size(); ++cell)
    sizes[cell] = cells.nodeCount(cell);
  cells.offsets = {};
  sizes = route.send(sizes);
  cells.types = route.send(cells.types);
  const Route nodes(team, std::move(nodeCounts));
  cells.connectivity.visit([&](auto& values) { values = nodes.send(values); });
  cells.offsets = IndexArray(sizes.size() + 1, nodes.arrivals());
  cells.offsets.set(0, 0);
  for (Index cell = 0; cell < sizes.size(); ++cell)
    cells.offsets.set(cell + 1, cells.offsets[cell] + sizes[cell]);
}

void sendCellsHome(Mesh& mesh, const Team& team) {
  // Pieces without ids, and those of a plain mesh, are in order already.
  const Buffer<Index> ends = team.gather(
      mesh.cellIds.empty() ? Buffer<Index>() : Buffer<Index>{mesh.cellIds[0], mesh.cellIds.back()});
  if (!team.any(mesh.cellCount() == 0) && std::ranges::is_sorted(ends))
    return;
  if (ends.empty())
    mesh.cellIds = placesInRankOrder(mesh.cellCount(), team);
  const Buffer<Index> counts = countsByRank(mesh.cellIds, team);
  const Route route(team, counts);
  mesh.cellIds = route.send(mesh.cellIds);
  Buffer<Index> order;
  if (!std::ranges::is_sorted(mesh.cellIds))
    order = orderByIds(mesh.cellIds);
  mesh.cellIds = {};
  sendConnectivity(mesh.cells, counts, route, team);
  moveArrays(mesh.cellFields, mesh.cellGroups, team,
             [&](const Array& values, int width) { return route.send(values, width); });
  if (!order.empty())
    keepCells(mesh, order);
  team.require(mesh.cellCount() > 0);
}

/// Gives the mesh the points that this rank owns, and copies of the others that its cells use.
Spread fetchPoints(Mesh& mesh, Mesh home, const Team& team) {
  const Buffer<Index> counts = team.collect(home.pointCount());
  const Slot slot = team.slot(home.pointCount());
  PointSet points(slot.total);
  points.addPointsOf(mesh.cells);
  for (Index point = 0; point < slot.count; ++point)
    points.add(slot.before + point);
  const Choice chosen = points.number();
  points.localize(mesh.cells);
  const Index firstOwn = chosen.before(slot.before);
  Spread spread{team, chosen.items(), {firstOwn, firstOwn + slot.count}, slot.total};

  Buffer<Index> wanted;
  Index first = 0;
  for (const Index count : counts) {
    wanted.push_back(chosen.countIn({first, first + count}));
    first += count;
  }
  const Route route(team, std::move(wanted));
  Buffer<Index> asked = route.send(spread.numbers);
  spread.isShared = Buffer<std::uint8_t>(chosen.size(), 1);
  Buffer<std::uint8_t> wasAsked(slot.count, 0);
  for (Index& point : asked) {
    point -= slot.before;
    spread.isShared[firstOwn + point] = std::exchange(wasAsked[point], 1);
  }
  const auto answer = [&](const Array& values, int width) {
    return route.reply(values.gather(asked, width), width);
  };
  mesh.points = answer(std::exchange(home.points, {}), 3);
  mesh.pointFields = std::move(home.pointFields);
  mesh.pointGroups = std::move(home.pointGroups);
  moveArrays(mesh.pointFields, mesh.pointGroups, team, answer);
  return spread;
}

bool hasTextField(const Fields& fields) {
  return std::any_of(fields.begin(), fields.end(),
                     [](const Field& field) { return field.values.isText(); });
}

} // namespace

Index Spread::find(Index number) const {
  if (team.isAlone())
    return number;
  const Index* found = std::lower_bound(numbers.begin(), numbers.end(), number);
  return found != numbers.end() && *found == number ? found - numbers.begin() : -1;
}

Spread spreadMesh(Mesh& mesh, const Team& team, Losses& losses) {
  makePiecesAlike(mesh, team);
  team.require(mesh.cells.faceStream.empty() && !hasTextField(mesh.pointFields) &&
               !hasTextField(mesh.cellFields));
  if (team.any(mesh.pointIds.size() != mesh.pointCount()))
    mesh.pointIds = idsByPosition(mesh, team);
  if (team.any(mesh.cellIds.size() != mesh.cellCount()))
    mesh.cellIds = {};
  sortById(mesh);
  Mesh home = sendPointsHome(mesh, team, losses);
  sendCellsHome(mesh, team);
  mesh.cellIds = {};
  return fetchPoints(mesh, std::move(home), team);
}

void splitCells(Mesh& mesh, CellFilter accepts, const Team& team, Losses& losses) {
  if (team.isAlone())
    return splitCells(mesh, accepts, losses);
  const bool keepsQuads = accepts(CellType::Quad, 4) || accepts(CellType::Hexahedron, 8);
  for (const auto& [type, nodes] : mesh.cells.kinds())
    team.require(accepts(type, nodes) ||
                 (infoOf(type).linear == type && (dimensionOf(type) < 2 || !keepsQuads)));
  const Index points = mesh.pointCount();
  Losses own;
  splitCells(mesh, accepts, own);
  team.require(mesh.pointCount() == points);
  team.addLosses(own, losses);
}

bool haveEqualPoints(const Mesh& mesh, const Spread& spread) {
  Buffer<Index> ids(spread.own.size());
  std::iota(ids.begin(), ids.end(), spread.own.first);
  const Mesh own{mesh.points.gather(ids, 3)};
  const Mesh arrived{routeByPosition(own, spread.team).send(own.points, 3)};
  return spread.team.any(firstEqualPoints(arrived) != identity(arrived.pointCount()));
}

} // namespace meshbridge
