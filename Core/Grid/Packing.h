#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Turns what a VTK grid has no place for (groups, ids, origin and roles) into ordinary fields,
/// which filters carry along. Names.h lists them.
MESHBRIDGE_EXPORT void packIntoFields(Mesh& mesh);

/// The reverse, for fields that filters may have changed or removed.
MESHBRIDGE_EXPORT void unpackFromFields(Mesh& mesh, Losses& losses);

} // namespace meshbridge
