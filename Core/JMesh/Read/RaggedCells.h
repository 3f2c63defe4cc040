#pragma once

#include "Core/JMesh/Read/Indices.h"

namespace meshbridge::jmesh {

/// The cells of a block of polygons or polylines, with the entry of each in `entries`. A polygon
/// with holes becomes triangles, and a row too short for its keyword a line or a vertex.
Cells makeRaggedCells(Document& document, const Block& block, const Indices& indices,
                      const Mesh& mesh, Buffer<Index>& entries);

} // namespace meshbridge::jmesh
