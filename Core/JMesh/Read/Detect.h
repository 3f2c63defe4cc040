#pragma once

#include <string>

namespace meshbridge::jmesh {

/// As Format::canRead. JMesh has no signature, and shares the ending .json with much else.
bool looksLikeJMesh(const std::string& path);

} // namespace meshbridge::jmesh
