#pragma once

#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/JData/Emitter.h"

namespace meshbridge::jmesh {

/// Any value as compact JSON, for metadata that is no plain array.
std::string toJson(Document& document, const Node& node);

/// Writes the value that a JSON text stands for. Returns false, and writes nothing, if it is none.
bool writeJson(Emitter& out, const std::string& json);

/// Text as a JSON string, with its quotes.
std::string jsonString(std::string_view text);

} // namespace meshbridge::jmesh
