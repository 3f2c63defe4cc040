#include "Core/Compare/Cause.h"

#include "Core/Compare/Summary.h"
#include "Core/Operations/Geometry/BoxTree.h"
#include "Core/Operations/Geometry/CellShape.h"

#include <fmt/format.h>

namespace meshbridge::compare {
namespace {

using Words = std::vector<std::string>;

/// The boxes around the corners of a mesh's cells and of each group's.
struct Footprint {
  explicit Footprint(const Mesh& own) : mesh(own), statistics(statisticsOf(own)) {
    std::vector<Box> ofGroup(mesh.groups.size());
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      Box box;
      for (int i = 0; i < cornerCount(mesh.cells.types[cell], mesh.cells.nodeCount(cell)); ++i)
        box.add(mesh.point(mesh.cells.node(cell, i)));
      whole.add(box);
      for (const GroupIndex group : mesh.cellGroups.groupsOf(cell))
        ofGroup[group].add(box);
    }
    for (Index point = 0; point < mesh.pointGroups.codes.size(); ++point)
      for (const GroupIndex group : mesh.pointGroups.groupsOf(point))
        ofGroup[group].add(mesh.point(point));
    for (std::size_t group = 0; group < ofGroup.size(); ++group)
      groups[mesh.groups[group].name] = {ofGroup[group], statistics.groups[group]};
  }

  const Mesh& mesh;
  Statistics statistics;
  Box whole;
  std::map<std::string, std::pair<Box, Extent>> groups;
};

/// Axis i of the result is `axes[i]` of the original, times the sign and the scale, and shifted.
struct Motion {
  std::array<int, 3> axes{0, 1, 2};
  std::array<int, 3> signs{1, 1, 1};
  double scale = 1;
  Vec3 shift;

  Vec3 operator()(Vec3 p) const {
    return scale * Vec3{signs[0] * p[axes[0]], signs[1] * p[axes[1]], signs[2] * p[axes[2]]} +
           shift;
  }
  Box operator()(const Box& box) const {
    Box moved;
    if (!box.isEmpty()) {
      moved.add((*this)(box.low));
      moved.add((*this)(box.high));
    }
    return moved;
  }

  Words words() const {
    Words found;
    std::string swapped;
    std::string mirrored;
    for (int i = 0; i < 3; ++i) {
      swapped += axes[i] != i ? std::string(1, "xyz"[i]) : "";
      mirrored += signs[i] < 0 ? std::string(1, "xyz"[i]) : "";
    }
    if (scale != 1)
      found.push_back(fmt::format("scale {:.6g}", scale));
    if (swapped.size() == 2)
      found.push_back(fmt::format("axes {} and {} swapped", swapped[0], swapped[1]));
    if (swapped.size() == 3)
      found.push_back(fmt::format("axes swapped to ({}, {}, {})", "xyz"[axes[0]], "xyz"[axes[1]],
                                  "xyz"[axes[2]]));
    for (const char axis : mirrored)
      found.push_back(fmt::format("axis {} mirrored", axis));
    if (shift != Vec3{})
      found.push_back(fmt::format("shift by ({:.6g}, {:.6g}, {:.6g})", shift.x, shift.y, shift.z));
    return found;
  }
};

class Detective {
public:
  Detective(const Mesh& input, const Mesh& reference)
      : own_(input), other_(reference),
        precision_(input.isSingle() || reference.isSingle() ? 1e-6 : 1e-9),
        tolerance_(precision_ * own_.whole.scale()), points_(input.pointCount(), [&](Index i) {
          return Box{input.point(i), input.point(i)};
        }) {}

  std::string explain(bool byCells) {
    motion_ = bestMotion().value_or(Motion{});
    Words words = motion_.words();
    if (agree(own_.whole, motion_(other_.whole)) || !byCells)
      explainCells(byCells, words);
    explainNames(words);
    return fmt::format("{}", fmt::join(words, ", "));
  }

private:
  bool agree(const Box& a, const Box& b) const {
    return (a.isEmpty() && b.isEmpty()) ||
           (norm(a.low - b.low) <= tolerance_ && norm(a.high - b.high) <= tolerance_);
  }

  /// The one of these axes that takes the reference's box onto the input's, if any does.
  std::optional<Motion> fitted(Motion motion) const {
    motion.scale = own_.whole.diagonal() / other_.whole.diagonal();
    if (std::abs(motion.scale - 1) * own_.whole.diagonal() <= tolerance_)
      motion.scale = 1;
    const Vec3 gap = own_.whole.centre() - motion(other_.whole.centre());
    const auto rounded = [&](double value) { return std::abs(value) <= tolerance_ ? 0 : value; };
    motion.shift = {rounded(gap.x), rounded(gap.y), rounded(gap.z)};
    return agree(own_.whole, motion(other_.whole)) ? std::optional(motion) : std::nullopt;
  }

  /// Of a sample of the reference's corners, the shares that land on a point of the input, and on
  /// the one of the same number.
  std::pair<double, double> landings(const Motion& motion) const {
    const Index count = std::min<Index>(other_.mesh.cellCount(), 200);
    std::pair<double, double> shares;
    for (Index i = 0; i < count; ++i) {
      const Index cell = i * other_.mesh.cellCount() / count;
      if (other_.mesh.cells.nodeCount(cell) == 0)
        continue;
      const Index point = other_.mesh.cells.node(cell, 0);
      const Vec3 p = motion(other_.mesh.point(point));
      const auto isAt = [&](Index own) { return norm(own_.mesh.point(own) - p) <= 2 * tolerance_; };
      bool lands = false;
      points_.approach(p, 2 * tolerance_,
                       [&](Index own) { return (lands = isAt(own)) ? -1 : 2 * tolerance_; });
      shares.first += lands ? 1 / static_cast<double>(count) : 0;
      shares.second +=
          point < own_.mesh.pointCount() && isAt(point) ? 1 / static_cast<double>(count) : 0;
    }
    return shares;
  }

  bool fitsGroups(const Motion& motion) const {
    return std::all_of(own_.groups.begin(), own_.groups.end(), [&](const auto& entry) {
      const auto found = other_.groups.find(entry.first);
      return found == other_.groups.end() || agree(entry.second.first, motion(found->second.first));
    });
  }

  /// A motion must be borne out by the groups, or by the points. The simplest of equals wins.
  std::optional<Motion> bestMotion() const {
    std::optional<Motion> best;
    double bestScore = 0;
    Motion guess;
    do
      for (int mirrors = 0; mirrors < 8; ++mirrors) {
        guess.signs = {1 - 2 * (mirrors & 1), 1 - (mirrors & 2), 1 - (mirrors & 4) / 2};
        const std::optional<Motion> motion = fitted(guess);
        if (!motion)
          continue;
        const auto [anywhere, inOrder] = landings(*motion);
        const bool landsAll = anywhere > 0.95;
        const bool fits = fitsGroups(*motion);
        const Index steps = sizeOf(motion->words());
        if (steps == 0 && fits && landsAll)
          return motion;
        const double score = (fits ? 20 : 0) + (landsAll ? 30 : 0) + (inOrder > 0.95 ? 10 : 0) -
                             static_cast<double>(steps);
        const bool hasSameCounts = own_.mesh.pointCount() == other_.mesh.pointCount();
        if ((landsAll || (fits && !hasSameCounts) || steps == 0) && (!best || score > bestScore)) {
          best = motion;
          bestScore = score;
        }
      }
    while (std::next_permutation(guess.axes.begin(), guess.axes.end()));
    return best;
  }

  /// The cells of the highest dimension, and the most nodes that any has beside its corners.
  static std::pair<Index, int> tally(const Footprint& print) {
    std::pair<Index, int> found;
    const int dimension = print.mesh.cells.dimension();
    for (const auto& [type, count] : print.statistics.cellsByType)
      found.first += dimensionOf(type) == dimension ? count : 0;
    for (const auto& [type, nodes] : print.mesh.cells.kinds())
      found.second = std::max(found.second, nodes - cornerCount(type, nodes));
    return found;
  }

  static bool isCurved(const Mesh& mesh) {
    CellShape shape(mesh);
    for (Index cell = 0; cell < mesh.cellCount(); ++cell)
      if (shape.load(cell) && shape.bulge() > 0)
        return true;
    return false;
  }

  void explainCells(bool byCells, Words& words) const {
    const int dimension = other_.mesh.cells.dimension();
    if (dimension < 1 || own_.mesh.cells.dimension() != dimension || landings(motion_).first < 0.95)
      return;
    const auto [cells, extraNodes] = tally(own_);
    const auto [cellsBefore, extraNodesBefore] = tally(other_);
    if (extraNodes < extraNodesBefore && (byCells || isCurved(other_.mesh)))
      words.emplace_back("order lowered");
    if (extraNodes > extraNodesBefore && (byCells || isCurved(own_.mesh)))
      words.emplace_back("order raised");
    // A cell that was added or repeated would add to the measure.
    const double before =
        other_.statistics.whole.sizes[dimension] * std::pow(motion_.scale, dimension);
    const double added = own_.statistics.whole.sizes[dimension] / before - 1;
    const double more = static_cast<double>(cells) / static_cast<double>(cellsBefore) - 1;
    if (byCells && more > 0 && std::abs(added) <= (more >= 1 ? 0.1 : 1e-3 * more))
      words.emplace_back("cells split");
  }

  void explainNames(Words& words) const {
    Words renamed;
    std::map<double, std::vector<std::string>> lost;
    for (const auto& [name, before] : other_.groups)
      if (!own_.groups.contains(name))
        lost[keyOf(motion_(before.first))].push_back(name);
    for (const auto& [name, now] : own_.groups) {
      if (other_.groups.contains(name))
        continue;
      const double key = keyOf(now.first);
      for (auto near = lost.lower_bound(key - 4 * tolerance_);
           near != lost.end() && near->first <= key + 4 * tolerance_; ++near)
        if (const std::optional<std::string> old = takeTwin(near->second, now)) {
          renamed.push_back(fmt::format("\"{}\" to \"{}\"", *old, name));
          break;
        }
    }
    if (renamed.size() > 3)
      renamed = {renamed[0], renamed[1], fmt::format("and {} more", renamed.size() - 2)};
    if (!renamed.empty())
      words.push_back(fmt::format("groups renamed ({})", fmt::join(renamed, ", ")));
  }

  static double keyOf(const Box& box) {
    return box.isEmpty() ? 0 : dot(box.centre(), {1, 0.7548, 0.5698});
  }

  /// Removes and returns a group of the reference that has the same box and measures.
  std::optional<std::string> takeTwin(Words& candidates, const std::pair<Box, Extent>& now) const {
    const auto twin = std::find_if(candidates.begin(), candidates.end(), [&](const auto& name) {
      const auto& [box, extent] = other_.groups.at(name);
      bool isSame = agree(now.first, motion_(box));
      for (int dimension = 1; dimension < 4; ++dimension) {
        const double size = extent.sizes[dimension] * std::pow(motion_.scale, dimension);
        isSame = isSame && std::abs(now.second.sizes[dimension] - size) <= 1e-3 * size;
      }
      return isSame;
    });
    if (twin == candidates.end())
      return std::nullopt;
    std::string name = std::move(*twin);
    candidates.erase(twin);
    return name;
  }

  Footprint own_;
  Footprint other_;
  double precision_;
  double tolerance_;
  BoxTree points_;
  Motion motion_;
};

} // namespace

std::string likeliestCause(const Mesh& input, const Mesh& reference, bool byCells) {
  return input.cellCount() == 0 || reference.cellCount() == 0
             ? ""
             : Detective(input, reference).explain(byCells);
}

} // namespace meshbridge::compare
