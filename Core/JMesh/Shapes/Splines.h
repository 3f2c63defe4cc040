#pragma once

#include "Core/JMesh/Shapes/Members.h"
#include "Core/JMesh/Shapes/Patch.h"

/// Rational B-splines. Files give neither knots nor a degree: the knots are taken as clamped and
/// uniform, and the degree as 3, or one less than the number of control points.
namespace meshbridge::jmesh {

/// Points along a MeshBSpline2D.
std::vector<Vec3> sampleBSpline(Document& document, const Node& data, const Members& members);

/// The faces of a MeshNURBS.
void makeNurbs(Document& document, const Node& data, const Members& members, Patch& patch);

} // namespace meshbridge::jmesh
