#pragma once

#include "Core/JMesh/Shapes/Curves.h"
#include "Core/JMesh/Shapes/Members.h"
#include "Core/JMesh/Shapes/Patch.h"

namespace meshbridge::jmesh {

/// The surface that source_curve sweeps as it moves along guide_curve without turning.
void makeExtrusion(const Item& item, const Members& members, const CurveReader& curves,
                   Patch& patch);

/// The surface that source_curve sweeps in a full turn around `axis`, the members of a ShapeLine3.
void makeRevolution(const Item& item, const Members& members, const Members& axis,
                    const CurveReader& curves, Patch& patch);

} // namespace meshbridge::jmesh
