#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge::h5m {

/// Turns the faces of a polyhedron outwards, given the mesh that has its points. MOAB stores no
/// sense, so a face between two cells points into one of them.
void orientFaces(Faces& faces, const Mesh& mesh);

} // namespace meshbridge::h5m
