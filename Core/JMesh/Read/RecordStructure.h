#pragma once

#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/Keywords.h"

namespace meshbridge::jmesh {

/// Packed records of vertices or cells as an object with Data, the columns that hold coordinates or
/// indices, and Properties, the others. Warns if it must guess.
const Node& structureOfRecords(Document& document, const Keyword& keyword, const Node& records);

} // namespace meshbridge::jmesh
