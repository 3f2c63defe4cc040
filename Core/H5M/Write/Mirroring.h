#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Regions.h"
#include "Core/H5M/Write/Origins.h"

namespace meshbridge::h5m {

/// If most closed volumes are inside out, as after a Transform that mirrors, flips the faces of all
/// surfaces and returns true.
bool mendMirroredModel(Mesh& mesh, const Origins& origins, const Regions& regions, Losses& losses);

/// A curve runs the other way round a surface that has been flipped.
void reverseCurveSenses(Model& model);

} // namespace meshbridge::h5m
