// Points in the plane count as ahead of it, so the section is that just behind the plane, which is
// never ambiguous. Faces in the plane that have a volume only ahead of them are added as they are.
#include "Core/Operations/Volumes/Slicer.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Volumes/Materials.h"
#include "Core/Operations/Volumes/Trapezoids.h"

namespace meshbridge {
namespace {

/// Coordinates in a plane, which are exact if it lies along two axes.
struct PlaneFrame {
  PlaneFrame(Vec3 origin, Vec3 direction) : normal((1 / norm(direction)) * direction) {
    const Vec3 across = cross(std::abs(normal.y) < 0.9 ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, normal);
    u = (1 / norm(across)) * across;
    v = cross(normal, u);
    height = dot(normal, origin);
  }
  Point2 flatten(Vec3 p) const { return {dot(p, u), dot(p, v)}; }
  Vec3 lift(Point2 p) const { return p.x * u + p.y * v + height * normal; }

  Vec3 normal;
  Vec3 u;
  Vec3 v;
  double height;
};

/// What the plane has of one volume.
struct Section {
  std::vector<std::array<Point2, 2>> outline;
  std::vector<std::array<Point2, 3>> triangles;
};

class Sectioner {
public:
  Sectioner(const Shells& shells, const PlaneFrame& frame, double noise)
      : shells_(shells), frame_(frame), heights_(shells.points.size()),
        sections_(shells.volumes.size()) {
    for (Index point = 0; point < heights_.size(); ++point) {
      const double height = dot(shells.points[point], frame.normal) - frame.height;
      heights_[point] = std::abs(height) <= noise ? 0 : height;
    }
  }

  std::vector<Section> cut(const std::vector<VolumeFigures>& figures) {
    shells_.triangles.connectivity.visit([&](const auto& nodes) {
      for (Index triangle = 0; triangle < shells_.size(); ++triangle) {
        const std::array<Index, 3> corners{nodes[3 * triangle], nodes[3 * triangle + 1],
                                           nodes[3 * triangle + 2]};
        const std::array own{heights_[corners[0]], heights_[corners[1]], heights_[corners[2]]};
        if ((own[0] < 0) != (own[1] < 0) || (own[0] < 0) != (own[2] < 0))
          addSegment(triangle, corners);
        else if (own == std::array<double, 3>{})
          addFace(triangle, figures);
      }
    });
    return std::move(sections_);
  }

private:
  /// The same for both triangles at an edge, to the last bit.
  Point2 crossingOf(Index behind, Index ahead) const {
    const Vec3 from = shells_.points[ahead];
    return frame_.flatten(from + heights_[ahead] / (heights_[ahead] - heights_[behind]) *
                                     (shells_.points[behind] - from));
  }

  void addSegment(Index triangle, const std::array<Index, 3>& corners) {
    std::array<Point2, 2> ends{};
    for (int i = 0; i < 3; ++i) {
      const Index a = corners[i];
      const Index b = corners[(i + 1) % 3];
      if (heights_[a] < 0 && !(heights_[b] < 0))
        ends[0] = crossingOf(a, b);
      else if (heights_[b] < 0 && !(heights_[a] < 0))
        ends[1] = crossingOf(b, a);
    }
    if (ends[0] == ends[1] || !std::isfinite(ends[0].x + ends[0].y + ends[1].x + ends[1].y))
      return;
    for (const std::int32_t volume : shells_.sidesAt(triangle))
      if (volume != Shells::outside)
        sections_[volume].outline.push_back(ends);
  }

  void addFace(Index triangle, const std::vector<VolumeFigures>& figures) {
    const auto [forward, reverse] = shells_.sidesAt(triangle);
    if ((forward == Shells::outside) == (reverse == Shells::outside))
      return;
    const std::int32_t volume = std::max(forward, reverse);
    Simplex face = shells_.simplex(triangle);
    const bool facesAhead = dot(face.normal(), frame_.normal) > 0;
    const bool normalEnters = (volume == reverse) != (figures[volume].size < 0);
    if (normalEnters != facesAhead || !figures[volume].isClosed())
      return;
    if (!facesAhead)
      std::swap(face.corners[1], face.corners[2]);
    sections_[volume].triangles.push_back({frame_.flatten(face.corners[0]),
                                           frame_.flatten(face.corners[1]),
                                           frame_.flatten(face.corners[2])});
  }

  const Shells& shells_;
  const PlaneFrame& frame_;
  Buffer<double> heights_;
  std::vector<Section> sections_;
};

template <std::size_t Count>
void addCells(const std::vector<std::array<Point2, Count>>& cells, const PlaneFrame& frame,
              Buffer<double>& coordinates, Cells& target) {
  for (const std::array<Point2, Count>& cell : cells) {
    std::array<Index, Count> nodes{};
    for (std::size_t i = 0; i < Count; ++i) {
      const Vec3 p = frame.lift(cell[i]);
      nodes[i] = coordinates.size() / 3;
      coordinates.append(std::array{p.x, p.y, p.z});
    }
    target.add(Count == 2 ? CellType::Line : CellType::Triangle, nodes);
  }
}

} // namespace

Slicer::Slicer(Shells shells, double precision)
    : shells_(std::move(shells)), figures_(Closure(shells_).volumes),
      noise_(precision * shells_.box().scale()) {
  std::map<std::string, GroupIndex> known{{"", Membership::none}};
  for (const Shells::Volume& volume : shells_.volumes) {
    const auto [entry, isNew] = known.try_emplace(volume.material(), materials_.size());
    if (isNew)
      materials_.push_back({entry->first, entry->first});
    materialOf_.push_back(entry->second);
  }
}

Mesh Slicer::slice(Vec3 origin, Vec3 normal, std::vector<std::string>& leaks) const {
  const PlaneFrame frame(origin, normal);
  std::vector<Section> sections = Sectioner(shells_, frame, noise_).cut(figures_);
  parallelFor(sizeOf(sections), 1, [&](Index volume, Index) {
    Section& section = sections[volume];
    if (figures_[volume].isClosed())
      for (const auto& triangle : fillOutlines(std::exchange(section.outline, {})))
        section.triangles.push_back(triangle);
  });

  Mesh mesh{.groups = materials_};
  Buffer<double> coordinates;
  Buffer<std::int32_t> ids;
  Buffer<double> densities;
  // VTK's surfaces have their lines first.
  for (const bool isFilled : {false, true})
    for (std::size_t volume = 0; volume < sections.size(); ++volume) {
      const Shells::Volume& own = shells_.volumes[volume];
      if (isFilled)
        addCells(sections[volume].triangles, frame, coordinates, mesh.cells);
      else
        addCells(sections[volume].outline, frame, coordinates, mesh.cells);
      if (mesh.cellCount() == ids.size())
        continue;
      if (!isFilled)
        leaks.push_back(describeLeak(own, figures_[volume]));
      ids.resize(mesh.cellCount(), static_cast<std::int32_t>(own.id));
      densities.resize(mesh.cellCount(), densityIn(own.material()).value_or(NAN));
      mesh.cellGroups.codes.resize(mesh.cellCount(), materialOf_[volume]);
    }
  mesh.points = std::move(coordinates);
  mergePoints(mesh, firstEqualPoints(mesh));
  mesh.pointIds = {};
  mesh.cellFields.add({"Volume", 1, std::move(ids)});
  mesh.cellFields.add({"Density", 1, std::move(densities)});
  return mesh;
}

} // namespace meshbridge
