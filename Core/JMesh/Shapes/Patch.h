#pragma once

#include "Core/Model/Mesh.h"

#include <functional>

namespace meshbridge::jmesh {

/// A grid of points to be joined by faces. The normals point along column x row.
struct Sheet {
  Index rows;
  Index columns;
  bool wrapsRows = false;    ///< the last row joins the first
  bool wrapsColumns = false; ///< the last column joins the first
  std::function<Vec3(Index row, Index column)> pointAt = {};
  /// Whether all points of a row are one, so that its faces are triangles.
  std::function<bool(Index row)> isPole = {};
};

/// A circle or an ellipse: centre + cos(t) u + sin(t) v.
struct Ring {
  Vec3 centre;
  Vec3 u;
  Vec3 v;
};

/// Makes the cells of one shape, and adds their points to a mesh.
class Patch {
public:
  /// `charge` is told the number of cells before they are made, and may throw.
  Patch(Mesh& mesh, std::function<void(Index)> charge) : mesh_(mesh), charge_(std::move(charge)) {}

  void reserve(Index cells) const { charge_(cells); }
  Index addPoint(Vec3 position) { return mesh_.addPoint(position); }
  Cells& cells() { return cells_; }

  void addSheet(const Sheet& sheet);
  /// Faces outwards where the rings rise along u x v.
  void addRings(std::span<const Ring> rings, Index around, bool wraps = false);
  /// A line, or a polyline if there are more than two points.
  void addCurve(std::span<const Vec3> points);
  /// Flips the faces from `firstCell` on, if they enclose a negative volume around `inside`.
  void turnOutwards(Index firstCell, Vec3 inside);

private:
  Mesh& mesh_;
  std::function<void(Index)> charge_;
  Cells cells_;
};

/// The cosine and sine of step / steps of a full turn. The symmetries of the circle hold exactly,
/// so that faces which should be coplanar are so for CSG.
std::pair<double, double> onCircle(Index step, Index steps);

/// The point step / steps of the way from a to b; exact at the ends and in shared coordinates.
Vec3 between(Vec3 a, Vec3 b, Index step, Index steps);

/// A circle of radius 1 around a unit `axis`, starting as near to the x axis as it can.
Ring ringAround(Vec3 centre, Vec3 axis);

} // namespace meshbridge::jmesh
