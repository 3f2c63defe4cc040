#include "Core/JMesh/Shapes/Primitives.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/Shapes/Round.h"

#include <unordered_map>

namespace meshbridge::jmesh {
namespace {

using Counts = std::array<Index, 3>;

/// The points of an axis-aligned box that is cut into equal cells.
class Lattice {
public:
  Lattice(const Members& members, const char* countsKey, int dimension) {
    const Vec3 a = members.origin();
    const Vec3 b = members.point("P");
    low_ = {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
    high_ = {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
    for (int axis = 0; axis < dimension; ++axis) {
      if (low_[axis] == high_[axis])
        members.fail("O and P must differ in every coordinate");
      counts.at(axis) = members.count(countsKey, axis, 1, 1, true);
    }
  }

  Vec3 at(const Counts& place) const {
    return {between(low_, high_, place[0], counts[0]).x,
            between(low_, high_, place[1], counts[1]).y,
            between(low_, high_, place[2], counts[2]).z};
  }

  Counts counts{1, 1, 1};

private:
  Vec3 low_;
  Vec3 high_;
};

const char* gridCountsKey(const Members& members) {
  return members.has("Step") ? "Step" : "Segment";
}

void addRectangle(const Lattice& lattice, Patch& patch) {
  patch.addSheet({.rows = lattice.counts[1] + 1,
                  .columns = lattice.counts[0] + 1,
                  .pointAt = [&](Index j, Index i) {
                    return lattice.at({i, j, 0});
                  }});
}

void makeBox2(const Members& members, Patch& patch) {
  addRectangle({members, "Segment", 2}, patch);
}

void makeGrid2(const Members& members, Patch& patch) {
  addRectangle({members, gridCountsKey(members), 2}, patch);
}

void makeBox3(const Members& members, Patch& patch) {
  const Lattice lattice(members, "Segment", 3);
  const Counts& n = lattice.counts;
  patch.reserve(2 * (n[0] * n[1] + n[1] * n[2] + n[2] * n[0]));
  std::unordered_map<Index, Index> points;
  for (int axis = 0; axis < 3; ++axis)
    for (const bool isHigh : {false, true}) {
      const int first = (axis + (isHigh ? 1 : 2)) % 3;
      const int second = 3 - axis - first;
      const auto corner = [&](Index i, Index j) {
        Counts place{};
        place.at(axis) = isHigh ? n.at(axis) : 0;
        place.at(first) = i;
        place.at(second) = j;
        const auto [entry, isNew] =
            points.try_emplace(place[0] + (n[0] + 1) * (place[1] + (n[1] + 1) * place[2]));
        return isNew ? entry->second = patch.addPoint(lattice.at(place)) : entry->second;
      };
      for (Index j = 0; j < n.at(second); ++j)
        for (Index i = 0; i < n.at(first); ++i)
          patch.cells().add(CellType::Quad, {corner(i, j), corner(i + 1, j), corner(i + 1, j + 1),
                                             corner(i, j + 1)});
    }
}

void makeGrid3(const Members& members, Patch& patch) {
  const Lattice lattice(members, gridCountsKey(members), 3);
  const auto [nx, ny, nz] = lattice.counts;
  patch.reserve(saturatedProduct(nx * ny, nz));
  const Index row = nx + 1;
  const Index layer = row * (ny + 1);
  for (Index k = 0; k <= nz; ++k)
    for (Index j = 0; j <= ny; ++j)
      for (Index i = 0; i <= nx; ++i) {
        const Index top = patch.addPoint(lattice.at({i, j, k}));
        if (const Index base = top - layer; i > 0 && j > 0 && k > 0)
          patch.cells().add(CellType::Hexahedron, {base - row - 1, base - row, base, base - 1,
                                                   top - row - 1, top - row, top, top - 1});
      }
}

void makeLine(const Members& members, Patch& patch) {
  const Vec3 from = members.origin();
  const Vec3 along = members.point("V");
  members.direction(along, "V must not be zero");
  const Index steps = members.count("Segment", 0, 1, 1, false);
  std::vector<Vec3> points;
  for (Index i = 0; i <= steps; ++i)
    points.push_back(between(from, from + along, i, steps));
  patch.addCurve(points);
}

void makeArrow(const Members& members, Patch& patch) {
  makeLine(members, patch);
  const Vec3 along = members.point("V");
  const double size = members.has("Size") ? members.lengths("Size", 1)[0] : norm(along) / 5;
  const Ring frame = ringAround({}, members.direction(along, "V must not be zero"));
  const Vec3 back = -size * cross(frame.u, frame.v);
  const Vec3 left = along.z == 0 ? Vec3{back.y / 2, -back.x / 2, 0} : (size / 2) * frame.u;
  const Vec3 tip = members.origin() + along;
  patch.cells().add(CellType::Triangle, {patch.addPoint(tip), patch.addPoint(tip + back + left),
                                         patch.addPoint(tip + back - left)});
}

constexpr auto table = std::to_array<Primitive>({
    {"ShapeBox2", makeBox2},
    {"ShapeBox3", makeBox3},
    {"ShapeGrid2", makeGrid2},
    {"ShapeGrid3", makeGrid3},
    {"ShapeLine2", makeLine},
    {"ShapeLine3", makeLine},
    {"ShapeArrow2", makeArrow},
    {"ShapePlane3", nullptr},
    {"ShapeDisc2", makeDisc},
    {"ShapeDisc3", makeDisc},
    {"ShapeEllipse", makeEllipse},
    {"ShapeAnnulus", makeAnnulus},
    {"ShapeSphere", makeSphere},
    {"ShapeEllipsoid", makeEllipsoid},
    {"ShapeSphereShell", makeSphereShell},
    {"ShapeSphereSegment", makeSphereSegment},
    {"ShapeCylinder", makeCylinder},
    {"ShapeCone", makeCone},
    {"ShapeConeFrustum", makeConeFrustum},
    {"ShapeTorus", makeTorus},
});

} // namespace

std::span<const Primitive> primitives() {
  return table;
}

void makePlane(const Members& members, double side, Patch& patch) {
  const Ring frame = ringAround(members.origin(), members.normal());
  const Index columns = members.count("Segment", 0, 1, 1, true);
  const Index rows = members.count("Segment", 1, 1, 1, true);
  const Vec3 u = (side / 2) * frame.u;
  const Vec3 v = (side / 2) * frame.v;
  patch.addSheet({.rows = rows + 1, .columns = columns + 1, .pointAt = [&](Index j, Index i) {
                    return frame.centre + between(-1 * u, u, i, columns) +
                           between(-1 * v, v, j, rows);
                  }});
}

} // namespace meshbridge::jmesh
