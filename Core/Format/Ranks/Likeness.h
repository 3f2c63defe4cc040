#pragma once

#include "Core/Base/Team.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Gives the pieces of all ranks the same groups, overlaps, field data and kinds of fields. An
/// empty piece takes them from another. Throws NeedsWholeMesh if others differ.
void makePiecesAlike(Mesh& piece, const Team& team);

} // namespace meshbridge
