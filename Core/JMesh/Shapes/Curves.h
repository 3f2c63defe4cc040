#pragma once

#include "Core/JMesh/Read/Indices.h"

namespace meshbridge::jmesh {

/// At least two points. It is closed if the last one is the first.
using Curve = std::vector<Vec3>;

/// Finds the curves that a sweep refers to.
class CurveReader {
public:
  CurveReader(const Scene& scene, std::span<const Placement> placements,
              std::span<const Indices> indices, const Mesh& mesh)
      : scene_(scene), document_(scene.document), placements_(placements), indices_(indices),
        mesh_(mesh) {}

  /// `member` of a sweep may be a name, a vector of indices into the sweep's vertices, a list of
  /// coordinates, a curve keyword, or an object with a curve keyword and perhaps its own vertices.
  std::vector<Curve> read(const Item& sweep, const Node& member) const;

private:
  std::vector<Curve> named(const Node& name) const;
  std::vector<Curve> keyed(const Item& sweep, const Keyword& keyword, const Node& node,
                           const Node* vertices) const;
  Curve coordinates(const Node& node, int columns) const;

  const Scene& scene_;
  Document& document_;
  std::span<const Placement> placements_;
  std::span<const Indices> indices_;
  const Mesh& mesh_;
};

/// Whether a keyword holds curves.
bool isCurve(const Keyword* keyword);

} // namespace meshbridge::jmesh
