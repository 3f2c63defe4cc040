#pragma once

#include "Core/Format/Choice.h"
#include "Core/MIXD/Codes.h"
#include "Core/Model/Cells.h"

namespace meshbridge::mixd {

/// x, y and z, and in 4D also t, of some nodes of the record that starts at the value `origin`.
Buffer<double> readPoints(const RealFile& mxyz, Index origin, int nsd, const Choice& nodes);

/// The elements of such a record, and then a cell for each of the faces, which are of those.
Cells readCells(const Sizes& sizes, const IntegerFile& mien, Index origin, const Choice& elements,
                const Buffer<CodedFace>& faces, Context& context);

/// Sweeps lines, triangles and quads from their nodes to those `offset` further on.
Cells extrude(const Cells& cells, Index offset);

} // namespace meshbridge::mixd
