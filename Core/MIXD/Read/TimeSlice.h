// A mesh of pentatopes in x, y, z and t, as the tetrahedra in which one time cuts it.
#pragma once

#include "Core/MIXD/Codes.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::mixd {

struct TimeSlice {
  /// A point lies this far on the way from one node to another.
  struct Cut {
    Index from;
    Index to;
    double weight;
  };

  /// Tetrahedra of positive volume, then outward triangles.
  Mesh mesh;
  Buffer<Cut> cuts;
  /// The pentatope of each tetrahedron.
  Buffer<Index> elements;
  /// The face of each triangle, and its pentatope.
  Buffer<CodedFace> faces;

  /// The values of the nodes at the points.
  Field interpolate(const Field& field) const;
};

/// `nodes` has four coordinates for each, and `pentatopes` five of them for each, from 0.
TimeSlice sliceAt(double time, std::span<const double> nodes, const IndexArray& pentatopes,
                  const ElementKind& kind, const Buffer<CodedFace>& faces, Context& context);

} // namespace meshbridge::mixd
