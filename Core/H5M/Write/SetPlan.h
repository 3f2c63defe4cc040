#pragma once

#include "Core/H5M/Regions.h"
#include "Core/H5M/Write/Numbering.h"

namespace meshbridge::h5m {

/// Whether the mesh's first groups are still those that the restored sets give.
bool groupsMatch(const Mesh& mesh, const Origins& origins, const Regions& regions);

/// The restored sets that are worth saving, with the new ids of their members and the values of
/// their tags. Adds them to `map`, which must have the nodes and cells.
Model keepSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering, IdMap& map,
               Losses& losses);

/// Adds the points that groups have gained to their kept sets, and gives these their new names.
void updateSets(const Mesh& mesh, const Regions& regions, const Numbering& numbering,
                const IdMap& map, Model& model, Losses& losses);

/// Adds a set for each of the mesh's groups from `first` on.
void addGroupSets(const Mesh& mesh, GroupIndex first, const Numbering& numbering, Model& model,
                  Losses& losses);

} // namespace meshbridge::h5m
