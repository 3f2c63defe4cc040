#pragma once

#include "Core/JMesh/Shapes/Members.h"
#include "Core/JMesh/Shapes/Patch.h"

/// The primitives that are made of rings.
namespace meshbridge::jmesh {

void makeDisc(const Members& members, Patch& patch);
void makeEllipse(const Members& members, Patch& patch);
void makeAnnulus(const Members& members, Patch& patch);
void makeSphere(const Members& members, Patch& patch);
void makeEllipsoid(const Members& members, Patch& patch);
void makeSphereShell(const Members& members, Patch& patch);
void makeSphereSegment(const Members& members, Patch& patch);
void makeCylinder(const Members& members, Patch& patch);
void makeCone(const Members& members, Patch& patch);
void makeConeFrustum(const Members& members, Patch& patch);
void makeTorus(const Members& members, Patch& patch);

} // namespace meshbridge::jmesh
