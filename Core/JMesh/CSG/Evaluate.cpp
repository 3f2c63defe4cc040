#include "Core/JMesh/CSG/Evaluate.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/CSG/Flat.h"
#include "Core/JMesh/CSG/Surfaces.h"
#include "Core/JMesh/Limits.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>
#include <limits>

namespace meshbridge::jmesh {
namespace {

class Evaluator {
public:
  Evaluator(const Scene& scene, const Grouping& grouping, std::span<const Placement> placements,
            Mesh& mesh)
      : document_(scene.document), layout_(scene.layout), grouping_(grouping),
        placements_(placements), mesh_(mesh), fates_(layout_.items.size()) {}

  void evaluate(const Expression& expression) {
    Fate fate = Fate::Replaced;
    try {
      const Surface& result = results_[expression.root] = combine(expression);
      if (result.facets.empty())
        document_.warn("the result of " + nameOf(expression.root) + " is empty");
    } catch (const Unevaluable& reason) {
      const std::string subject =
          reason.solid < 0 ? "" : "its operand " + nameOf(expression.solids[reason.solid][0]) + " ";
      document_.warn(fmt::format("{} was not evaluated, and its operands are shown: {}{}",
                                 nameOf(expression.root), subject, reason.what()));
      fate = Fate::Shown;
    }
    for (const std::vector<Index>& solid : expression.solids)
      for (const Index item : solid)
        fates_[item] = std::max(fates_[item], fate);
  }

  void replaceOperands() {
    if (results_.empty())
      return;
    const Buffer<std::uint8_t> wasUsed = usedPoints(mesh_);
    pointSources_ = identity(mesh_.pointCount());
    for (Index item = 0; item < sizeOf(fates_); ++item) {
      if (const auto result = results_.find(item); result != results_.end())
        addResult(result->second, grouping_.groupsOfPart(layout_.items[item].part));
      if (layout_.items[item].keyword->category == Category::Vertices ||
          fates_[item] == Fate::Replaced)
        continue;
      for (Index cell = placements_[item].range.first; cell < placements_[item].range.end; ++cell) {
        cells_.addFrom(mesh_.cells, cell);
        parents_.push_back(cell);
        codes_.push_back(mesh_.cellGroups.code(cell));
      }
    }
    extendPointFields(wasUsed.size());
    const char* start = document_.content().data();
    for (const Field& field : mesh_.cellFields)
      document_.spend(start, parents_.size() * field.components * (field.values.isText() ? 32 : 8));
    replaceCells(mesh_, std::move(cells_), parents_);
    mesh_.cellGroups.codes = std::move(codes_);
    Buffer<std::uint8_t> keep = usedPoints(mesh_);
    for (Index point = 0; point < wasUsed.size(); ++point)
      keep[point] |= wasUsed[point] ^ 1;
    keepPoints(mesh_, keep);
  }

private:
  /// An item that several trees use is shown if any of them fails.
  enum class Fate : std::uint8_t { Untouched, Replaced, Shown };

  std::string nameOf(Index index) const {
    const Item& item = layout_.items[index];
    const bool isInPart = item.part >= 0 && splitKey(item.key).name.empty();
    return item.title() + (isInPart ? " of " + excerpt(layout_.parts[item.part].name) : "");
  }

  Surface combine(const Expression& expression) {
    Index pairs = 0;
    const auto charge = [&](Index morePairs, Index moreFacets) {
      pairs += morePairs;
      facets_ += moreFacets;
      const bool hasManyPairs = pairs > limits::csgPairs;
      if (hasManyPairs || facets_ > limits::csgTriangles)
        document_.fail(
            *layout_.items[expression.root].node,
            fmt::format("CSG needs more than the limit of {} {}, or turn EvaluateCSG off",
                        hasManyPairs ? limits::csgPairs : limits::csgTriangles,
                        hasManyPairs ? "pairs of solids that may meet; split the tree"
                                     : "triangles; lower the Resolution"));
      // The total is not known, so progress creeps towards the end, and then starts again.
      document_.context().progress(0.9 + static_cast<double>(++ticks_ / 1024 % 10) / 99);
    };
    std::vector<Surface> solids = surfacesOf(expression, charge);
    std::optional<FlatShapes> flat = FlatShapes::find(solids);
    for (std::size_t i = 0; flat && i < solids.size(); ++i) {
      solids[i] = flat->raise(solids[i]);
      charge(0, sizeOf(solids[i].facets));
    }
    Surface result =
        selectRegions(arrange(snap(std::move(solids)), charge), expression, [&] { charge(0, 0); });
    collapseNeedles(result);
    return flat ? flat->flatten(std::move(result)) : std::move(result);
  }

  std::vector<Surface> surfacesOf(const Expression& expression,
                                  const std::function<void(Index, Index)>& charge) const {
    std::vector<Surface> solids;
    for (const std::vector<Index>& items : expression.solids) {
      std::vector<Range> ranges;
      for (const Index item : items) {
        const Range& cells = ranges.emplace_back(placements_[item].range);
        // Few of a volume's cells are on its boundary.
        const bool isVolume = cells.size() > 0 && dimensionOf(mesh_.cells.types[cells.first]) == 3;
        charge(0, isVolume ? cells.size() / 8 : cells.size());
      }
      solids.push_back(surfaceOf(mesh_, ranges, sizeOf(solids)));
      charge(0, std::max<Index>(sizeOf(solids.back().facets) - ranges.front().size(), 0));
    }
    return solids;
  }

  /// The operand's own point at that position, or else a new one.
  Index pointFor(Vec3 position, Index cell) {
    Index nearest = mesh_.cells.node(cell, 0);
    for (int i = 1; i < mesh_.cells.nodeCount(cell); ++i)
      if (const Index node = mesh_.cells.node(cell, i);
          norm(mesh_.point(node) - position) < norm(mesh_.point(nearest) - position))
        nearest = node;
    if (mesh_.point(nearest) == position)
      return nearest;
    pointSources_.push_back(nearest);
    return mesh_.addPoint(position);
  }

  void addResult(const Surface& result, const std::vector<GroupIndex>& ownGroups) {
    Buffer<Index> pointOf(sizeOf(result.points), -1);
    for (const Facet& facet : result.facets) {
      std::array<Index, 3> corners = facet.corners;
      for (Index& corner : corners) {
        if (pointOf[corner] < 0)
          pointOf[corner] = pointFor(result.points[corner], facet.source);
        corner = pointOf[corner];
      }
      cells_.add(CellType::Triangle, corners);
      parents_.push_back(facet.source);
      std::vector<GroupIndex> groups = ownGroups;
      for (const GroupIndex group : mesh_.cellGroups.groupsOf(facet.source))
        if (std::find(ownGroups.begin(), ownGroups.end(), group) == ownGroups.end())
          groups.push_back(group);
      codes_.push_back(mesh_.cellGroups.encode(groups));
    }
  }

  /// A new point has NaN in real fields; others, such as colours, come from the nearest corner.
  void extendPointFields(Index oldCount) {
    for (Field& field : mesh_.pointFields) {
      document_.spend(document_.content().data(), pointSources_.size() * field.components * 8);
      Buffer<Index> sources = pointSources_;
      if (!field.values.isInteger() && !field.values.isText())
        std::fill(sources.begin() + oldCount, sources.end(), -1);
      field.values = field.values.gather(sources, field.components);
    }
    if (!mesh_.pointGroups.codes.empty())
      mesh_.pointGroups.codes.resize(mesh_.pointCount(), Membership::none);
  }

  Document& document_;
  const Layout& layout_;
  const Grouping& grouping_;
  std::span<const Placement> placements_;
  Mesh& mesh_;
  std::vector<Fate> fates_;
  std::map<Index, Surface> results_; ///< by the item of their root
  Index facets_ = 0;
  Index ticks_ = 0;

  Cells cells_;
  Buffer<Index> parents_;
  Buffer<std::int32_t> codes_;
  Buffer<Index> pointSources_;
};

} // namespace

void evaluateCsg(const Scene& scene, const Grouping& grouping,
                 std::span<const Placement> placements, Mesh& mesh) {
  Evaluator evaluator(scene, grouping, placements, mesh);
  for (const Expression& expression : findExpressions(scene.document, scene.layout))
    evaluator.evaluate(expression);
  evaluator.replaceOperands();
}

} // namespace meshbridge::jmesh
