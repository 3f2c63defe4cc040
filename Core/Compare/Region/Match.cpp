// Two regions are the same if the boundary of each lies on that of the other, and their measures
// agree. Boundaries are sampled at the corners and middles of their facets.
#include "Core/Compare/Region/Match.h"

#include "Core/Base/Parallel.h"
#include "Core/Compare/Region/Regions.h"
#include "Core/Compare/Summary.h"
#include "Core/Compare/Values.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/PointWelder.h"

#include <fmt/core.h>

namespace meshbridge::compare {
namespace {

/// One of the two meshes.
struct Party {
  Party(const Mesh& own, bool withGroups)
      : mesh(own), regions(own, withGroups), cells(own), distances(own.cellCount(), 0) {}

  const Region& region(GroupIndex group, int dimension) const {
    static const Region none;
    const auto found = regions.all.find({group, dimension});
    return found != regions.all.end() ? found->second : none;
  }
  Locator::Filter cellsOf(GroupIndex group, int dimension) const {
    return [this, group, dimension](Index cell) {
      const std::span<const GroupIndex> own = mesh.cellGroups.groupsOf(cell);
      return dimensionOf(mesh.cells.types[cell]) == dimension &&
             (group == Regions::whole || std::find(own.begin(), own.end(), group) != own.end());
    };
  }

  const Mesh& mesh;
  Regions regions;
  CellIndex cells;
  /// For each cell: how far a facet of it is from the other mesh's, if that is too far.
  Buffer<double> distances;
};

/// The same for the same facets, in any order.
Hash hashOfFacets(const Party& party, const Buffer<Index>& list) {
  Hash sum = 0;
  for (const Index i : list) {
    const Simplex& simplex = party.regions.facets[i].simplex;
    Hash own = 0;
    for (const Vec3& p : std::span(simplex.corners).first(simplex.count))
      own += hashOfPosition(std::array{p.x, p.y, p.z}.data());
    sum += mix(0, own);
  }
  return sum;
}

/// A step from the middle of a side, away from its cell.
Vec3 stepOutwards(const Facet& side, Vec3 middleOfCell) {
  Vec3 away = side.middle - middleOfCell;
  const double length = 1e-3 * norm(away);
  if (side.simplex.count > 1)
    away = side.simplex.at(side.simplex.foot(middleOfCell)) - middleOfCell;
  return (length + 2 * side.slack) / norm(away) * away;
}

class Matcher {
public:
  Matcher(const Mesh& input, const Mesh& reference, const Options& options)
      : withGroups_(options.flag("CompareGroups")), own_(input, withGroups_),
        other_(reference, withGroups_), tolerance_(options.real("Tolerance")),
        statuses_(input.cellCount(), 0) {
    // One stray point must not make the tolerance so wide that all passes.
    const auto scaleOf = [](const Mesh& mesh) {
      const auto [low, high] = boundsOf(mesh);
      return Box{low, high}.scale();
    };
    if (tolerance_ < 0)
      tolerance_ = std::min(scaleOf(input), scaleOf(reference)) *
                   (input.isSingle() || reference.isSingle() ? 1e-6 : 1e-9);
  }

  void compareShapes(Context& context) {
    for (const int dimension : std::set{own_.regions.dimension, other_.regions.dimension})
      if (dimension >= 0)
        compareRegions("Space", {Regions::whole, Regions::whole}, dimension);
    compareLooseCells();
    if (withGroups_)
      compareGroups(context);
    if (!result_.isEqual())
      colorCells();
  }

  void compareFields(std::optional<double> tolerance) {
    compareInterpolated(own_.cells, other_.cells, tolerance, statuses_, result_);
  }

  Comparison finish() {
    result_.cellFields.add({names::status, 1, std::move(statuses_)});
    result_.cellFields.add({names::distance, 1, std::move(own_.distances)});
    return std::move(result_);
  }

private:
  void compareGroups(Context& context) {
    compareGroupLists(own_.mesh, other_.mesh, result_.differences);
    std::map<std::string_view, GroupIndex> groupNamed;
    for (GroupIndex group = 0; group < sizeOf(other_.mesh.groups); ++group)
      groupNamed[other_.mesh.groups[group].name] = group;
    for (GroupIndex group = 0; group < sizeOf(own_.mesh.groups); ++group) {
      context.progress(0.5 + 0.4 * group / static_cast<double>(own_.mesh.groups.size()));
      const std::string& name = own_.mesh.groups[group].name;
      const auto found = groupNamed.find(name);
      if (found == groupNamed.end())
        continue;
      const std::string title = fmt::format("Group \"{}\"", name);
      comparePoints(title, {group, found->second});
      for (int dimension = 1; dimension < 4; ++dimension)
        if (own_.regions.all.contains({group, dimension}) ||
            other_.regions.all.contains({found->second, dimension}))
          compareRegions(title, {group, found->second}, dimension);
    }
  }

  void compareRegions(const std::string& title, std::array<GroupIndex, 2> groups, int dimension) {
    const Region& a = own_.region(groups[0], dimension);
    const Region& b = other_.region(groups[1], dimension);
    double distance = 0;
    for (const auto part : {&Region::rim, &Region::body})
      if (hashOfFacets(own_, a.*part) != hashOfFacets(other_, b.*part)) {
        const bool isRim = part == &Region::rim;
        distance = std::max({distance,
                             farthest(own_, a.*part, other_, b.*part,
                                      isRim ? own_.cellsOf(groups[0], dimension) : nullptr),
                             farthest(other_, b.*part, own_, a.*part,
                                      isRim ? other_.cellsOf(groups[1], dimension) : nullptr)});
      }
    result_.differences.push_back({title + ": boundary moved", distance > 0 ? 1 : 0, distance});
    if (dimension == 0)
      return;
    const double gap = std::abs(a.measure - b.measure);
    const bool differs = !(gap <= leewayOf(own_, a) + leewayOf(other_, b));
    result_.differences.push_back({fmt::format("{}: {} changed", title, sizeNames[dimension]),
                                   differs ? 1 : 0, differs ? gap : 0});
  }

  /// By how much a region's measure can change while its facets stay within the tolerance.
  double leewayOf(const Party& party, const Region& region) const {
    double leeway = 1e-9 * region.measure;
    for (const Index i : region.rim)
      leeway +=
          party.regions.facets[i].simplex.size() * (tolerance_ + party.regions.facets[i].slack / 2);
    for (const Index i : region.body) {
      const Facet& facet = party.regions.facets[i];
      leeway += (tolerance_ + facet.slack) *
                (facet.simplex.count == 3 ? facet.simplex.box().diagonal() : 1);
    }
    return leeway;
  }

  /// The largest distance from some facets to others, where that is more than they allow; else 0.
  /// For rims, `isOfRegion` tells the cells of their own region.
  double farthest(Party& from, const Buffer<Index>& facets, const Party& to,
                  const Buffer<Index>& targets, const Locator::Filter& isOfRegion) {
    const auto target = [&](Index i) -> const Facet& { return to.regions.facets[targets[i]]; };
    const BoxTree tree(targets.size(),
                       [&](Index i) { return target(i).simplex.box().grown(target(i).slack); });
    const auto excessAt = [&](Vec3 p, double allowed) {
      double least = HUGE_VAL;
      for (const double reach : {allowed, HUGE_VAL})
        if (least > 0)
          tree.approach(p, std::min(reach, least), [&](Index i) {
            if (const double limit = std::min(reach, least) + target(i).slack;
                target(i).simplex.box().squaredDistance(p) <= limit * limit) {
              const double distance = target(i).simplex.distance(p);
              least = distance <= allowed + target(i).slack ? 0 : std::min(least, distance);
            }
            return least == 0 ? -1 : std::min(reach, least);
          });
      return least;
    };
    Buffer<double> excess(facets.size());
    parallelFor(facets.size(), 1 << 10, [&](Index first, Index end) {
      for (Index i = first; i < end; ++i) {
        const Facet& facet = from.regions.facets[facets[i]];
        excess[i] = excessAt(facet.middle, tolerance_ + facet.slack);
        for (const Vec3& p : std::span(facet.simplex.corners).first(facet.simplex.count))
          excess[i] = std::max(excess[i], excessAt(p, tolerance_));
      }
    });
    if (isOfRegion)
      forgiveInnerSides(from, facets, isOfRegion, excess);
    double largest = 0;
    for (Index i = 0; i < facets.size(); ++i) {
      double& ofCell = from.distances[from.regions.facets[facets[i]].cell];
      ofCell = std::max(ofCell, excess[i]);
      largest = std::max(largest, excess[i]);
    }
    return largest;
  }

  /// At a hanging node, or where two cells cut a face in different ways, sides find no partner
  /// although the region goes on.
  static void forgiveInnerSides(Party& party, const Buffer<Index>& facets,
                                const Locator::Filter& isOfRegion, Buffer<double>& excess) {
    if (std::all_of(excess.begin(), excess.end(), [](double value) { return value == 0; }))
      return;
    party.cells.prepare();
    parallelFor(facets.size(), 1 << 10, [&](Index first, Index end) {
      Locator locator(party.cells);
      for (Index i = first; i < end; ++i) {
        if (excess[i] == 0)
          continue;
        const Facet& side = party.regions.facets[facets[i]];
        const Vec3 step = stepOutwards(side, locator.middleOf(side.cell));
        const auto isOther = [&](Index cell) { return cell != side.cell && isOfRegion(cell); };
        // Beyond a fold of a surface, the next cell is no farther than the side itself.
        const bool isSolid = side.simplex.count == 3;
        if (locator
                .nearest(isSolid ? side.middle + step : side.middle,
                         isSolid ? 0 : 1e-3 * norm(step) + side.slack, isOther)
                .cell >= 0)
          excess[i] = 0;
      }
    });
  }

  /// Faces and lines in no group count only where they add to the space.
  void compareLooseCells() {
    Difference found{"Space: cells of a lower dimension on one side only"};
    for (const auto& sides : {std::pair(&own_, &other_), std::pair(&other_, &own_)}) {
      Party& from = *sides.first;
      if (from.regions.loose.empty() ||
          hashOfFacets(own_, own_.regions.loose) == hashOfFacets(other_, other_.regions.loose))
        continue;
      sides.second->cells.prepare();
      Locator locator(sides.second->cells);
      for (const Index i : from.regions.loose) {
        const Facet& facet = from.regions.facets[i];
        const double distance = locator.nearest(facet.middle, HUGE_VAL, anyCell).distance;
        if (distance <= tolerance_ + facet.slack)
          continue;
        found.count += std::exchange(from.distances[facet.cell], distance) == 0 ? 1 : 0;
        found.largest = std::max(found.largest, distance);
      }
    }
    result_.differences.push_back(found);
  }

  /// The points of a group, and those of its vertex cells.
  std::vector<Vec3> pointsOf(const Party& party, GroupIndex group) {
    std::vector<Vec3> points;
    for (const Index facet : party.region(group, 0).body)
      points.push_back(party.regions.facets[facet].middle);
    if (!party.mesh.groups[group].holdsPoints)
      return points;
    std::vector<Buffer<Index>>& members = pointMembers_[&party];
    if (members.empty())
      members = party.mesh.pointGroups.members(sizeOf(party.mesh.groups));
    for (const Index point : members[group])
      points.push_back(party.mesh.point(point));
    return points;
  }

  /// A finer mesh has more points in a group, so only those count that both meshes have.
  void comparePoints(const std::string& title, std::array<GroupIndex, 2> groups) {
    const std::array points{pointsOf(own_, groups[0]), pointsOf(other_, groups[1])};
    if (points[0].empty() && points[1].empty())
      return;
    Difference found{title + ": points changed"};
    for (const int side : {0, 1}) {
      Party& party = side == 0 ? other_ : own_;
      const std::vector<Vec3>& others = points[1 - side];
      const BoxTree tree(sizeOf(others), [&](Index i) { return Box{others[i], others[i]}; });
      for (const Vec3& p : points[side]) {
        double least = HUGE_VAL;
        tree.approach(p, least,
                      [&](Index i) { return least = std::min(least, norm(others[i] - p)); });
        if (least > tolerance_ &&
            (points[side].size() <= others.size() || others.empty() || hasNodeAt(party, p))) {
          ++found.count;
          found.largest = std::max(found.largest, least);
        }
      }
    }
    result_.differences.push_back(found);
  }

  /// Also true outside the mesh, where no refinement puts a point.
  bool hasNodeAt(Party& party, Vec3 p) const {
    party.cells.prepare();
    const Index cell = Locator(party.cells).nearest(p, tolerance_, anyCell).cell;
    for (int i = 0; cell >= 0 && i < party.mesh.cells.nodeCount(cell); ++i)
      if (norm(party.mesh.point(party.mesh.cells.node(cell, i)) - p) <= tolerance_)
        return true;
    return cell < 0;
  }

  /// Judges each cell by what the other mesh has at its middle, and by its own facets.
  Buffer<std::uint8_t> statusesOf(Party& from, Party& to) const {
    to.cells.prepare();
    const Membership none;
    const GroupHashes own(from.mesh.groups, withGroups_ ? from.mesh.cellGroups : none);
    const GroupHashes other(to.mesh.groups, withGroups_ ? to.mesh.cellGroups : none);
    Buffer<std::uint8_t> statuses(from.mesh.cellCount());
    parallelFor(statuses.size(), 1 << 12, [&](Index first, Index end) {
      Locator here(from.cells);
      Locator there(to.cells);
      for (Index cell = first; cell < end; ++cell) {
        const int dimension = dimensionOf(from.mesh.cells.types[cell]);
        const bool isOff = from.distances[cell] > 0;
        if (!isOff && dimension < from.regions.dimension) {
          statuses[cell] = 0;
          continue;
        }
        const Vec3 middle = here.middleOf(cell);
        const double reach = tolerance_ + (dimension < 3 && !isOff ? HUGE_VAL : 0);
        const Locator::Found found = there.nearest(middle, reach, [&](Index match) {
          return dimensionOf(to.mesh.cells.types[match]) == dimension;
        });
        const double size = norm(from.mesh.point(from.mesh.cells.node(cell, 0)) - middle);
        const bool isAlone = found.cell < 0 || found.distance > tolerance_ + 0.1 * size;
        const Status status = isAlone                          ? Status::Extra
                              : own(cell) != other(found.cell) ? Status::GroupChanged
                              : isOff                          ? Status::Moved
                                                               : Status::Same;
        statuses[cell] = static_cast<std::uint8_t>(status);
      }
    });
    return statuses;
  }

  void colorCells() {
    statuses_ = statusesOf(own_, other_);
    const Buffer<std::uint8_t> theirs = statusesOf(other_, own_);
    for (Index cell = 0; cell < theirs.size(); ++cell)
      if (theirs[cell] == static_cast<std::uint8_t>(Status::Extra))
        result_.missingCells.push_back(cell);
  }

  static bool anyCell(Index /*cell*/) { return true; }

  bool withGroups_;
  Party own_;
  Party other_;
  double tolerance_;
  std::map<const Party*, std::vector<Buffer<Index>>> pointMembers_;
  Buffer<std::uint8_t> statuses_;
  Comparison result_;
};

} // namespace

Comparison matchRegions(const Mesh& input, const Mesh& reference, const Options& options,
                        Context& context) {
  Matcher matcher(input, reference, options);
  context.progress(0.4);
  matcher.compareShapes(context);
  const double tolerance = options.real("FieldTolerance");
  if (options.flag("CompareFields"))
    matcher.compareFields(tolerance != compareOptions().real("FieldTolerance")
                              ? std::optional(tolerance)
                              : std::nullopt);
  return matcher.finish();
}

} // namespace meshbridge::compare
