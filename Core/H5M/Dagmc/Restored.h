// The sets of a mesh that was read from H5M, for all work on DAGMC models.
#pragma once

#include "Core/H5M/Regions.h"
#include "Core/H5M/Write/Origins.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge::h5m {

struct Restored {
  explicit Restored(const Mesh& mesh);
  Restored(const Restored&) = delete;
  Restored& operator=(const Restored&) = delete;
  ~Restored() = default;

  Model model;
  Regions regions;
  Origins origins;
  /// Whether it has volumes that its faces bound, and its groups are still those of the sets.
  bool isDagmc;
};

/// For each cell of the mesh: the set of its surface, or -1.
Buffer<Index> surfacesOfCells(const Mesh& mesh, const Origins& origins, const Regions& regions);

/// The volumes that a save would keep.
Shells shellsOf(const Mesh& mesh, const Origins& origins, const Regions& regions);
std::optional<Shells> modelOf(const Mesh& mesh);

/// Gives a mesh the groups and arrays that reading this model would. Its cells must have their ids.
/// Groups of points follow their sets from `before`.
void showModel(const Model& model, const Regions* before, Mesh& mesh);

} // namespace meshbridge::h5m
