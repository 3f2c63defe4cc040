#include "Core/Compare/Compare.h"

#include "Core/Base/Parallel.h"
#include "Core/Compare/Cause.h"
#include "Core/Compare/Orientation.h"
#include "Core/Compare/Pairing.h"
#include "Core/Compare/Region/Match.h"
#include "Core/Compare/Sites.h"
#include "Core/Compare/Values.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"

#include <bit>

namespace meshbridge {
namespace {

using namespace compare;
using enum Status;

/// One bit for each Status that applies.
using Faults = Buffer<std::uint8_t>;

std::uint8_t bitOf(Status status) {
  return static_cast<std::uint8_t>(1 << static_cast<int>(status));
}

Index countOf(const Faults& faults, Status status) {
  return std::count_if(faults.begin(), faults.end(),
                       [&](std::uint8_t bits) { return (bits & bitOf(status)) != 0; });
}

Faults firstOfEach(Faults faults) {
  for (std::uint8_t& bits : faults)
    bits = bits == 0 ? 0 : std::countr_zero(bits);
  return faults;
}

double toleranceFor(const Mesh& input, const Mesh& reference, double asked) {
  if (asked >= 0)
    return asked;
  const Bounds box = boundsOf(reference);
  const double size = std::max({norm(box.high - box.low), norm(box.low), norm(box.high)});
  return size * (input.isSingle() || reference.isSingle() ? 2e-7 : 1e-12);
}

Buffer<Index> withoutPartner(const Buffer<Index>& partners, Index count) {
  Buffer<std::uint8_t> isFound(count, 0);
  for (const Index partner : partners)
    if (partner >= 0)
      isFound[partner] = 1;
  Buffer<Index> missing;
  for (Index item = 0; item < count; ++item)
    if (isFound[item] == 0)
      missing.push_back(item);
  return missing;
}

/// The point at each site, or -1. Empty if a site has several.
Buffer<Index> pointsBySite(const Buffer<Index>& sites, Index count) {
  Buffer<Index> points(count, -1);
  for (Index point = 0; point < sites.size(); ++point)
    if (std::exchange(points[sites[point]], point) >= 0)
      return {};
  return points;
}

/// One of the two meshes.
struct Side {
  Side(const Mesh& own, const Buffer<Index>& ownSites, bool input, bool withGroups)
      : mesh(own), sites(ownSites), isInput(input),
        cellGroups(own.groups, withGroups ? own.cellGroups : noGroups),
        pointGroups(own.groups, withGroups ? own.pointGroups : noGroups) {}

  const Mesh& mesh;
  const Buffer<Index>& sites;
  bool isInput;
  Membership noGroups;
  GroupHashes cellGroups;
  GroupHashes pointGroups;
};

class Comparer {
public:
  Comparer(const Mesh& input, const Mesh& reference, const Options& options)
      : options_(options), tolerance_(toleranceFor(input, reference, options.real("Tolerance"))),
        sites_(findSites(input, reference, tolerance_)),
        own_(input, sites_.ofInput, true, options.flag("CompareGroups")),
        other_(reference, sites_.ofReference, false, options.flag("CompareGroups")),
        pointValues_(valuesOf(&Mesh::pointFields, "point")),
        cellValues_(valuesOf(&Mesh::cellFields, "cell")), pointFaults_(input.pointCount(), 0),
        cellFaults_(input.cellCount(), 0), lastPartners_(input.pointCount(), -1) {
    for (Index point = 0; point < input.pointCount(); ++point)
      if (const double distance = sites_.distances[point]; !(distance <= tolerance_))
        pointFaults_[point] = bitOf(std::isnan(distance) ? Extra : Moved);
  }

  Comparison run(Context& context) {
    context.progress(0.3);
    const Buffer<Index> partners = pairItems(cellItems(own_), cellItems(other_));
    parallelFor(partners.size(), 1 << 15, [&](Index first, Index end) {
      context.progress(0.6 +
                       0.4 * static_cast<double>(first) / static_cast<double>(partners.size()));
      for (Index cell = first; cell < end; ++cell)
        cellFaults_[cell] = partners[cell] < 0 ? bitOf(Extra) : compareCells(cell, partners[cell]);
    });
    regroupedCells_ = countOf(cellFaults_, GroupChanged);
    Comparison result;
    result.missingCells = withoutPartner(partners, other_.mesh.cellCount());
    if (!result.missingCells.empty() || countOf(cellFaults_, Extra) > 0 || !comparePointsBySite()) {
      for (Index cell = 0; cell < partners.size(); ++cell)
        if (partners[cell] >= 0)
          comparePointsOf(cell, partners[cell]);
      compareLoosePoints();
    }
    report(result);
    return result;
  }

private:
  FieldComparison valuesOf(Fields Mesh::*fields, const char* kind) const {
    const bool isAsked = options_.flag("CompareFields");
    return {isAsked ? own_.mesh.*fields : noFields_, isAsked ? other_.mesh.*fields : noFields_,
            kind, options_.real("FieldTolerance")};
  }

  Hash pointHash(const Side& side, Index point) const {
    return mix(mix(pointValues_.hashOf(side.isInput, point), side.pointGroups(point)),
               side.sites[point]);
  }

  Items cellItems(const Side& side) const {
    const Cells& cells = side.mesh.cells;
    Buffer<Hash> keys(cells.size());
    parallelFor(cells.size(), 1 << 15, [&](Index first, Index end) {
      for (Index cell = first; cell < end; ++cell) {
        Hash key = dimensionOf(cells.types[cell]);
        for (Index i = cells.offsets[cell], last = cells.offsets[cell + 1]; i < last; ++i)
          key += mix(0, side.sites[cells.connectivity[i]]);
        keys[cell] = key;
      }
    });
    return {std::move(keys), [this, &side, &cells](Index cell) {
              const Hash shape = orientationHash(cells, cell, side.sites, false);
              const Hash grouped = mix(shape, side.cellGroups(cell));
              Hash values = cellValues_.hashOf(side.isInput, cell);
              for (int i = 0; i < cells.nodeCount(cell); ++i)
                values += pointHash(side, cells.node(cell, i));
              return Traits{mix(grouped, values), grouped, shape};
            }};
  }

  /// The points of a cell by site and, where a cell has several on one site, by their values.
  void sortNodes(const Side& side, std::vector<Index>& nodes) const {
    std::sort(nodes.begin(), nodes.end(), [&](Index a, Index b) {
      return side.sites[a] != side.sites[b] ? side.sites[a] < side.sites[b]
                                            : pointHash(side, a) < pointHash(side, b);
    });
  }

  std::uint8_t compareCells(Index cell, Index partner) {
    const Cells& own = own_.mesh.cells;
    const Cells& other = other_.mesh.cells;
    const Index start = own.offsets[cell];
    const Index shift = other.offsets[partner] - start;
    bool isListedAlike = own.types[cell] == other.types[partner] &&
                         own.types[cell] != CellType::Polyhedron &&
                         own.nodeCount(cell) == other.nodeCount(partner);
    for (Index i = start, end = own.offsets[cell + 1]; isListedAlike && i < end; ++i)
      isListedAlike =
          own_.sites[own.connectivity[i]] == other_.sites[other.connectivity[i + shift]];
    std::uint8_t faults = 0;
    if (!isListedAlike) {
      const Hash shape = orientationHash(other, partner, other_.sites, false);
      if (orientationHash(own, cell, own_.sites, false) != shape)
        faults |=
            bitOf(orientationHash(own, cell, own_.sites, true) == shape ? Flipped : Misordered);
    }
    if (own_.cellGroups(cell) != other_.cellGroups(partner))
      faults |= bitOf(GroupChanged);
    if (cellValues_.differ(cell, partner))
      faults |= bitOf(FieldDiffers);
    return faults;
  }

  void comparePointsOf(Index cell, Index partner) {
    own_.mesh.cells.getNodes(cell, nodes_);
    other_.mesh.cells.getNodes(partner, partnerNodes_);
    sortNodes(own_, nodes_);
    sortNodes(other_, partnerNodes_);
    for (std::size_t i = 0; i < std::min(nodes_.size(), partnerNodes_.size()); ++i) {
      comparePoints(nodes_[i], partnerNodes_[i]);
      cellFaults_[cell] |= pointFaults_[nodes_[i]];
    }
  }

  /// The quick way, if all cells are paired. Returns false if points share a site, so that only
  /// their cells tell them apart.
  bool comparePointsBySite() {
    const Buffer<Index> others = pointsBySite(other_.sites, sites_.count);
    if (others.empty() || pointsBySite(own_.sites, sites_.count).empty())
      return false;
    for (Index point = 0; point < own_.sites.size(); ++point)
      if (const Index partner = others[own_.sites[point]]; partner >= 0)
        comparePoints(point, partner);
    if (std::ranges::count(pointFaults_, 0) == pointFaults_.size())
      return true;
    const Cells& cells = own_.mesh.cells;
    for (Index cell = 0; cell < cells.size(); ++cell)
      for (int i = 0; i < cells.nodeCount(cell); ++i)
        cellFaults_[cell] |= pointFaults_[cells.node(cell, i)];
    return true;
  }

  void comparePoints(Index point, Index partner) {
    if (std::exchange(lastPartners_[point], partner) == partner)
      return;
    if (own_.pointGroups(point) != other_.pointGroups(partner))
      pointFaults_[point] |= bitOf(GroupChanged);
    if (pointValues_.differ(point, partner))
      pointFaults_[point] |= bitOf(FieldDiffers);
  }

  /// Points that no cell uses have no cell to tell which of those on a site is theirs.
  void compareLoosePoints() {
    std::array<Buffer<Index>, 2> loose;
    const auto itemsOf = [&](const Side& side, Buffer<Index>& points) {
      const Buffer<std::uint8_t> used = usedPoints(side.mesh);
      Buffer<Hash> keys;
      for (Index point = 0; point < used.size(); ++point)
        if (used[point] == 0) {
          points.push_back(point);
          keys.push_back(side.sites[point]);
        }
      return Items{std::move(keys), [this, &side, &points](Index i) {
                     return Traits{pointHash(side, points[i]), side.pointGroups(points[i]), 0};
                   }};
    };
    const Buffer<Index> partners = pairItems(itemsOf(own_, loose[0]), itemsOf(other_, loose[1]));
    for (Index i = 0; i < partners.size(); ++i)
      if (partners[i] >= 0)
        comparePoints(loose[0][i], loose[1][partners[i]]);
  }

  Index countMissingPoints() const {
    std::vector<bool> isTaken(sites_.count);
    for (const Index site : own_.sites)
      isTaken[site] = true;
    return std::count_if(other_.sites.begin(), other_.sites.end(),
                         [&](Index site) { return !isTaken[site]; });
  }

  void report(Comparison& result) {
    double farthest = 0;
    for (const double distance : sites_.distances)
      farthest = std::fmax(farthest, distance);
    std::vector<Difference>& found = result.differences;
    found = {{"Moved points", countOf(pointFaults_, Moved), farthest},
             {"Extra points", countOf(pointFaults_, Extra)},
             {"Missing points", countMissingPoints()},
             {"Extra cells", countOf(cellFaults_, Extra)},
             {"Missing cells", result.missingCells.size()},
             {"Flipped cells", countOf(cellFaults_, Flipped)},
             {"Misordered cells", countOf(cellFaults_, Misordered)}};
    if (options_.flag("CompareGroups")) {
      found.push_back({"Cells with changed groups", regroupedCells_});
      found.push_back({"Points with changed groups", countOf(pointFaults_, GroupChanged)});
      compareGroupLists(own_.mesh, other_.mesh, found);
    }
    result.pointFields = pointValues_.finish(found);
    result.cellFields = cellValues_.finish(found);
    FieldComparison meshValues = valuesOf(&Mesh::meshFields, "field-data");
    meshValues.compareInOrder();
    meshValues.finish(found);
    result.pointFields.add({names::pointStatus, 1, firstOfEach(std::move(pointFaults_))});
    result.pointFields.add({names::distance, 1, std::move(sites_.distances)});
    result.cellFields.add({names::status, 1, firstOfEach(std::move(cellFaults_))});
  }

  const Options& options_;
  const Fields noFields_;
  double tolerance_;
  Sites sites_;
  Side own_;
  Side other_;
  FieldComparison pointValues_;
  FieldComparison cellValues_;
  Faults pointFaults_;
  Faults cellFaults_;
  Index regroupedCells_ = 0;
  Buffer<Index> lastPartners_;
  std::vector<Index> nodes_;
  std::vector<Index> partnerNodes_;
};

} // namespace

bool Comparison::isEqual() const {
  return std::all_of(differences.begin(), differences.end(),
                     [](const Difference& difference) { return difference.count == 0; });
}

Options compareOptions() {
  return {{"Match",
           std::string("Cells"),
           "Cells asks for the same cells. Region asks only that both meshes fill the same space "
           "with the same groups",
           {"Cells", "Region"}},
          {"Tolerance", -1.0,
           "The distance within which points are the same. A negative value allows for rounding "
           "error only"},
          {"CompareGroups", true, "Compare groups, by name"},
          {"CompareFields", true, "Compare fields, by name"},
          {"CompareTimeSteps", true, "Compare every time step, not only the one that is shown"},
          Option{"FieldTolerance", 1e-12,
                 "The difference within which values are the same, as a fraction of the largest "
                 "value of their array. Integers must be equal. With Region, fields count towards "
                 "the verdict only if this is changed"}
              .advanced()};
}

Comparison compareMeshes(const Mesh& input, const Mesh& reference, const Options& options,
                         Context& context) {
  options.check("Compare Meshes");
  const bool isByRegion = options.find("Match") != nullptr && options.text("Match") == "Region";
  Comparison result = isByRegion ? matchRegions(input, reference, options, context)
                                 : Comparer(input, reference, options).run(context);
  result.isByRegion = isByRegion;
  if (!result.isEqual())
    result.cause = likeliestCause(input, reference, !isByRegion);
  return result;
}

} // namespace meshbridge
