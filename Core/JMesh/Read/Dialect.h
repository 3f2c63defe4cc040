#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// Nothing in a binary file tells its draft, and so the order of its bytes and of its tables.
/// Finds the reading that makes sense, and warns if another one is possible.
Syntax detectBinarySyntax(InputFile& file, const Settings& settings, Context& context);

} // namespace meshbridge::jmesh
