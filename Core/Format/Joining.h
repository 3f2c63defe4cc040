// Making one mesh of several.
#pragma once

#include "Core/Base/Options.h"
#include "Core/Grid/Gathering.h"

namespace meshbridge {

enum class Joining : std::uint8_t {
  Plain,  ///< cells, groups and arrays only: no mesh keeps its format's own structure
  Models, ///< the same, but DAGMC models become one model
  AsModel ///< the same, and where one is a DAGMC model, the others are made part of it
};

/// The way that a writer with these options needs.
MESHBRIDGE_EXPORT Joining joiningFor(const Options& writeOptions);
MESHBRIDGE_EXPORT Gathering::Reconciler reconcilerFor(Joining joining);

/// Joins groups and arrays by name, and points where the meshes have the same nodes.
MESHBRIDGE_EXPORT Mesh joinMeshes(std::vector<Mesh> meshes, Joining joining, Losses& losses);

} // namespace meshbridge
