#pragma once

#include "Core/IO/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Turns what a VTK grid has no place for (groups, ids, origin and roles) into ordinary fields,
/// which filters carry along. Names.h lists them.
void packIntoFields(Mesh& mesh);

/// The reverse, for fields that filters may have changed or removed.
void unpackFromFields(Mesh& mesh, Losses& losses);

} // namespace meshbridge
