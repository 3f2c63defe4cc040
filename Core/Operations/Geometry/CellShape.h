#pragma once

#include "Core/Model/Mesh.h"
#include "Core/Operations/Geometry/Interpolation.h"

namespace meshbridge {

/// One cell of a mesh at a time, with its true shape.
class CellShape {
public:
  explicit CellShape(const Mesh& mesh) : mesh_(mesh) {}

  /// Turns to another cell. Returns false if that has no Interpolation.
  bool load(Index cell);
  const Interpolation& interpolation() const { return *interpolation_; }
  const std::vector<Vec3>& points() const { return points_; }

  /// How far its other nodes are from where its corners alone would put them. 0 if it is straight.
  double bulge();
  Vec3 at(Vec3 place);
  /// The derivatives of the position along the axes of the unit cell.
  std::array<Vec3, 3> tangents(const Interpolation::Probe& probe) const;
  /// The place that is nearest to p, from a first guess. It may be outside the unit cell.
  Vec3 placeOf(Vec3 p, Vec3 guess);
  /// The length, area or volume of any cell, along its curves. It is never negative.
  double measure(Index cell);

private:
  const Mesh& mesh_;
  std::pair<CellType, int> kind_{CellType::Vertex, 0};
  const Interpolation* interpolation_ = nullptr;
  /// The weights of the corners at each other node.
  std::vector<std::vector<double>> straightWeights_;
  std::vector<Vec3> points_;
  std::vector<double> weights_;
};

} // namespace meshbridge
