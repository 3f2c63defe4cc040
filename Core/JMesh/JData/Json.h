#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// Any value as compact JSON, for metadata that is no plain array.
std::string toJson(Document& document, const Node& node);

/// Text as a JSON string, with its quotes.
std::string jsonString(std::string_view text);

} // namespace meshbridge::jmesh
