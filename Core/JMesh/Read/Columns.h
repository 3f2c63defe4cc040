#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// For vertices and tables of cells: sets the block's entries and width, decides which columns are
/// coordinates or indices, and makes properties of the others. Warns of what it assumes.
void surveyColumns(Scene& scene, Block& block);

/// The rows of such a block, `width` values each.
Array takeRows(Document& document, Block& block);

} // namespace meshbridge::jmesh
