#pragma once

#include "Core/JMesh/JData/Document.h"

#include <bit>

namespace meshbridge::jmesh {

struct BinaryContent {
  std::vector<Node> roots;
  bool isOrderOpen = true; ///< no count or length took more than one byte
  bool prefersOtherOrder = false;
};

/// Parses UBJSON and BJData drafts 1 to 3.
BinaryContent parseBinary(Document& document, std::endian order);

} // namespace meshbridge::jmesh
