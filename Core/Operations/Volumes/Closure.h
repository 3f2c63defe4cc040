// Whether volumes are closed, and how large they are.
#pragma once

#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

struct VolumeFigures {
  double size = 0; ///< negative if it is inside out
  double area = 0;
  Box box;
  /// The edges with an odd number of its triangles.
  Index openEdges = 0;
  /// The other edges at which its triangles disagree on what is inside.
  Index twistedEdges = 0;
  Vec3 firstGap; ///< the middle of an open edge

  bool isClosed() const { return openEdges == 0 && !box.isEmpty(); }
};

struct Closure {
  explicit Closure(const Shells& shells);

  std::vector<VolumeFigures> volumes;
  /// The triangles at such edges, some more than once.
  Buffer<Index> atOpenEdges;
  Buffer<Index> atTwistedEdges;
  /// For each triangle, the first that it is joined to by edges within its own surface.
  Buffer<Index> patchOf;
};

/// "volume 3 (mat:steel)".
std::string titleOf(const Shells::Volume& volume);
/// The same, with where it is open.
std::string describeLeak(const Shells::Volume& volume, const VolumeFigures& figures);

} // namespace meshbridge
