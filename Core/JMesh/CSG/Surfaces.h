#pragma once

#include "Core/JMesh/CSG/Arrangement.h"
#include "Core/JMesh/CSG/Expression.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::jmesh {

/// The triangles of some cells of a mesh: the boundary of the solids among them if there are any,
/// else the faces. Points at one position become one. Throws Unevaluable about `solid`.
Surface surfaceOf(const Mesh& mesh, std::span<const Range> cells, Index solid);

/// The regions that separate the inside of the result from its outside, facing outwards.
Surface selectRegions(Arrangement arrangement, const Expression& expression,
                      const std::function<void()>& mayAbort);

} // namespace meshbridge::jmesh
