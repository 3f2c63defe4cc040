#pragma once

#include "Core/Base/Parallel.h"
#include "Core/Model/Cells.h"

namespace meshbridge {

/// Has the faces of a polyhedron use map(p) in place of each point p.
template <class Map>
void mapFacePoints(Cells& cells, Index cell, const Map& map) {
  Index* at = &cells.faceStream[cells.faceStarts[cell]];
  for (Index faces = *at++; faces > 0; --faces)
    for (Index points = *at++; points > 0; --points, ++at)
      *at = map(*at);
}

/// The same for all cells, on several threads. The results must fit the connectivity's width.
template <class Map>
void mapPoints(Cells& cells, const Map& map) {
  cells.connectivity.visit([&]<class T>(Buffer<T>& nodes) {
    parallelFor(nodes.size(), 1 << 18, [&](Index first, Index end) {
      for (Index i = first; i < end; ++i)
        nodes[i] = static_cast<T>(map(nodes[i]));
    });
  });
  for (Index cell = 0; cell < cells.faceStarts.size(); ++cell)
    if (cells.types[cell] == CellType::Polyhedron)
      mapFacePoints(cells, cell, map);
}

} // namespace meshbridge
