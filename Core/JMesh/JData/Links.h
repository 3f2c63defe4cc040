#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// Gives each object with a _DataLink_ its target, or turns it into a BrokenLink with a warning.
/// Links to other files and to the network are never followed.
void resolveLinks(Document& document, std::vector<Node>& roots);

} // namespace meshbridge::jmesh
