#pragma once

#include "Core/Format/Choice.h"
#include "Core/MIXD/Codes.h"
#include "Core/Model/Cells.h"

namespace meshbridge::mixd {

/// The elements to read: a range, or those of it that are listed.
struct Elements {
  explicit Elements(const Choice& choice);

  Range range;
  std::optional<Buffer<Index>> list;

  Index size() const { return list ? list->size() : range.size(); }
  Index operator[](Index i) const { return list ? (*list)[i] : range.first + i; }
  /// The number of these elements that come before `element`.
  Index before(Index element) const;
};

/// x, y and z of some nodes of a record.
Buffer<double> readPoints(const Sizes& sizes, Index record, Range nodes);

/// The elements, and then a cell for each of the faces, whose `element` counts within `elements`.
Cells readCells(const Sizes& sizes, Index record, const Elements& elements,
                const Buffer<CodedFace>& faces, Context& context);

/// Sweeps lines, triangles and quads from their nodes to those `offset` further on.
Cells extrude(const Cells& cells, Index offset);

} // namespace meshbridge::mixd
