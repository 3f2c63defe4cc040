#pragma once

#include "Core/JMesh/JData/Document.h"

/// Records, seen as columns, as a list of objects, or as one table.
namespace meshbridge::jmesh {

/// Packed records as a list with an object for each.
Node listOfRecords(Document& document, const Node& records);

/// Packed records as rows with all their numbers. Nothing if they have anything else.
std::optional<NdArray> tableOfRecords(Document& document, const Node& records);

/// Whether the elements of a list are objects that repeat the same keys.
bool isListOfRecords(const Node& list);

/// Such a list as an object with a list for each key, which has null where a record lacks it.
Node columnsOfList(Document& document, const Node& list);

} // namespace meshbridge::jmesh
