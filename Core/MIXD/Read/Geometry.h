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
  bool has(Index element) const {
    const Index place = before(element);
    return place < size() && (*this)[place] == element;
  }
};

/// x, y and z, and in 4D also t, of some nodes of the record that starts at the value `origin`.
Buffer<double> readPoints(const RealFile& mxyz, Index origin, int nsd, Range nodes);

/// The elements of such a record, and then a cell for each of the faces, which are of those.
Cells readCells(const Sizes& sizes, const IntegerFile& mien, Index origin, const Elements& elements,
                const Buffer<CodedFace>& faces, Context& context);

/// Sweeps lines, triangles and quads from their nodes to those `offset` further on.
Cells extrude(const Cells& cells, Index offset);

} // namespace meshbridge::mixd
