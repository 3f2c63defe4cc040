// Making DAGMC models of other meshes, and one of several.
#pragma once

#include "Core/Base/Losses.h"
#include "Core/Base/Options.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::h5m {

/// The mesh as the writer's options Model and AddGraveyard ask for it. Throws an Error about `file`
/// if a model is asked for, and a volume is open or has no material.
Mesh applyModelOptions(Mesh mesh, const Options& options, const std::string& file, Losses& losses);

/// Absent unless all meshes are models or, with `makesModels`, one is.
std::optional<Mesh> mergeModels(const std::vector<Mesh>& meshes, bool makesModels, Losses& losses);

} // namespace meshbridge::h5m
