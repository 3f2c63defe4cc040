#pragma once

#include "Core/JMesh/JData/Document.h"

/// JData annotated arrays: objects with _ArrayType_, _ArraySize_ and data that may be compressed.
namespace meshbridge::jmesh {

Outline outlineOfAnnotated(Document& document, const Node& node);
NdArray decodeAnnotated(Document& document, const Node& node);

} // namespace meshbridge::jmesh
