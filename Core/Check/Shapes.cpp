// Each cell on its own.
#include "Core/Base/Parallel.h"
#include "Core/Check/Findings.h"
#include "Core/Operations/Geometry/Facets.h"
#include "Core/Operations/Measure.h"

#include <fmt/core.h>
#include <numbers>

namespace meshbridge::check {
namespace {

/// A corner of a solid, and the far ends of its three edges as a right-handed set.
using Tripod = std::array<int, 4>;

std::vector<Tripod> deriveTripods(CellType type) {
  std::map<int, std::map<int, int>> turns;
  for (const std::vector<int>& face : sidesOf(type))
    for (std::size_t i = 0; i < face.size(); ++i)
      turns[face[i]][face[(i + face.size() - 1) % face.size()]] = face[(i + 1) % face.size()];
  std::vector<Tripod> tripods;
  for (const auto& [corner, next] : turns)
    if (const auto [a, b] = *next.begin(); next.size() == 3)
      tripods.push_back({corner, a, b, next.at(b)});
  return tripods;
}

/// What makes the scaled Jacobian 1 for a cell with equal edges.
double idealFactor(CellType shape) {
  if (shape == CellType::Tetra || shape == CellType::Pyramid)
    return std::numbers::sqrt2;
  return shape == CellType::Triangle || shape == CellType::Wedge ? 2 / std::numbers::sqrt3 : 1;
}

class ShapeJudge {
public:
  explicit ShapeJudge(const Subject& subject)
      : subject_(subject), mesh_(subject.mesh), shape_(mesh_), faceter_(mesh_),
        precision_(mesh_.isSingle() ? 6e-8 : 4e-16) {}

  /// Sets `quality` for cells that have one.
  Fault judge(Index cell, double& quality) {
    const bool isRegular = shape_.load(cell);
    const std::vector<Vec3>& points = shape_.points();
    if (!std::all_of(points.begin(), points.end(), isFinite))
      return Fault::NotFinite;
    const CellInfo& info = infoOf(mesh_.cells.types[cell]);
    if (info.dimension == 0)
      return Fault::None;
    const bool isCurved = isRegular && shape_.bulge() > 0;
    const double size = cellSize(mesh_, cell);
    if ((isRegular && repeatsCorner(cell)) || (!isCurved && isCollapsed(cell, std::abs(size))))
      return Fault::Degenerate;
    int badCorners = 0;
    if (isRegular && info.dimension > 1)
      quality = scaledJacobian(info, badCorners);
    // A quad of a curved surface may be concave.
    const int allowed = info.dimension == 2 && !subject_.isFlat ? 1 : 0;
    return (isCurved ? isFolded() : size < 0 || badCorners > allowed) ? Fault::Inverted
                                                                      : Fault::None;
  }

private:
  bool repeatsCorner(Index cell) const {
    const int corners = cornerCount(mesh_.cells.types[cell], 0);
    std::array<Index, 8> sites{};
    for (int i = 0; i < corners; ++i) {
      sites[i] = subject_.sites[mesh_.cells.node(cell, i)];
      if (std::find(sites.begin(), sites.begin() + i, sites[i]) != sites.begin() + i)
        return true;
    }
    return false;
  }

  /// Whether its thickness is lost in the rounding of its coordinates.
  bool isCollapsed(Index cell, double size) {
    const int dimension = dimensionOf(mesh_.cells.types[cell]);
    Box box;
    for (const Vec3& point : shape_.points())
      box.add(point);
    const double noise = precision_ * box.scale();
    const double reach = box.diagonal();
    if (dimension < 3 || size > noise * reach * reach)
      return size <= (dimension == 2 ? noise * reach / 2 : 0);
    Buffer<Facet> facets;
    for (int side = 0, sides = static_cast<int>(mesh_.cells.faces(cell).size()); side < sides;
         ++side)
      faceter_.append(cell, side, facets);
    double area = 0;
    for (const Facet& facet : facets)
      area += facet.simplex.size();
    return size <= noise * area / 2;
  }

  double scaledJacobian(const CellInfo& info, int& badCorners) {
    const std::vector<Vec3>& p = shape_.points();
    double least = 1;
    const auto addCorner = [&](Vec3 a, Vec3 b, Vec3 c) {
      const double value = dot(cross(a, b), c) / std::sqrt(dot(a, a) * dot(b, b) * dot(c, c));
      badCorners += value < -1e3 * precision_ ? 1 : 0;
      least = std::min(least, value * idealFactor(info.linear));
    };
    if (info.dimension == 2) {
      const int count = infoOf(info.linear).nodes;
      const Vec3 normal = cross(p[2] - p[0], p[count == 3 ? 0 : 3] - p[1]);
      for (int i = 0; i < count; ++i)
        addCorner(p[(i + 1) % count] - p[i], p[(i + count - 1) % count] - p[i], normal);
      return least;
    }
    if (std::exchange(tripodShape_, info.linear) != info.linear)
      tripods_ = deriveTripods(info.linear);
    for (const auto& [corner, a, b, c] : tripods_)
      addCorner(p[a] - p[corner], p[b] - p[corner], p[c] - p[corner]);
    return least;
  }

  /// Whether the Jacobian of a curved cell changes sign at any probe.
  bool isFolded() {
    const int dimension = shape_.interpolation().dimension();
    senses_.clear();
    Vec3 sum;
    for (const Interpolation::Probe& probe : shape_.interpolation().lattice()) {
      const auto [u, v, w] = shape_.tangents(probe);
      senses_.push_back(dimension == 3 ? Vec3{dot(cross(u, v), w), 0, 0}
                                       : (dimension == 2 ? cross(u, v) : u));
      sum = sum + senses_.back();
    }
    const Vec3 right = dimension == 3 ? Vec3{1, 0, 0} : (1 / norm(sum)) * sum;
    // At a crack's tip it is meant to be 0, and a face may bend far without folding.
    const double noise = 1e-5 * norm(sum) / static_cast<double>(senses_.size());
    return std::any_of(senses_.begin(), senses_.end(), [&](Vec3 sense) {
      return dot(sense, right) < -std::max(noise, 0.7 * norm(sense));
    });
  }

  const Subject& subject_;
  const Mesh& mesh_;
  CellShape shape_;
  Faceter faceter_;
  double precision_;
  CellType tripodShape_ = CellType::Vertex;
  std::vector<Tripod> tripods_;
  std::vector<Vec3> senses_;
};

void checkCoordinates(Subject& subject) {
  Buffer<Index> points;
  for (Index point = 0; point < subject.mesh.pointCount(); ++point)
    if (!isFinite(subject.mesh.point(point)))
      points.push_back(point);
  subject.findings.add(Fault::NotFinite, "Non-finite coordinates", points.size(),
                       [&](Index i) { return subject.facts.nameOfPoint(points[i]); });
}

} // namespace

void checkShapes(Subject& subject) {
  constexpr Index grain = 1 << 14;
  const Mesh& mesh = subject.mesh;
  Buffer<Fault> faults(mesh.cellCount());
  std::vector<std::pair<double, Index>> worst(mesh.cellCount() / grain + 1, {HUGE_VAL, -1});
  parallelFor(mesh.cellCount(), grain, [&](Index first, Index end) {
    ShapeJudge judge(subject);
    for (Index cell = first; cell < end; ++cell) {
      double quality = HUGE_VAL;
      faults[cell] = judge.judge(cell, quality);
      if (quality < worst[first / grain].first &&
          dimensionOf(mesh.cells.types[cell]) == subject.dimension)
        worst[first / grain] = {quality, cell};
    }
  });
  checkCoordinates(subject);
  std::map<Fault, Buffer<Index>> cells;
  for (Index cell = 0; cell < faults.size(); ++cell)
    if (faults[cell] != Fault::None) {
      cells[faults[cell]].push_back(cell);
      subject.findings.mark(cell, faults[cell]);
    }
  subject.report(Fault::Degenerate, "Degenerate cells", cells[Fault::Degenerate]);
  subject.report(Fault::Inverted, "Inverted cells", cells[Fault::Inverted]);
  if (const auto [quality, cell] = *std::min_element(worst.begin(), worst.end()); cell >= 0)
    subject.findings.add(
        Fault::None, "Worst quality",
        {fmt::format("scaled Jacobian {:.4g}, of {}", quality, subject.describe(cell))});
}

} // namespace meshbridge::check
