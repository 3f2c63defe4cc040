#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// Parses JSON as JMesh's producers write it: also with several top-level values, control
/// characters in strings, trailing commas, bare NaN, and members directly inside an array.
std::vector<Node> parseText(Document& document);

/// Parses a Numbers node of a text document again, into lists of single values.
Node expandTextArray(Document& document, const Node& numbers);

} // namespace meshbridge::jmesh
