#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// Parses UBJSON and BJData drafts 1 to 4.
std::vector<Node> parseBinary(Document& document, Syntax syntax, BinaryTraits& traits);

} // namespace meshbridge::jmesh
