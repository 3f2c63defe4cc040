#pragma once

#include "Core/Base/Losses.h"
#include "Core/Grid/BlockPlan.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge {

/// What a format can tell and do about a mesh that it has read. Every member is optional.
struct Expertise {
  /// Arrays with the file's numbers. Without them, points and each kind of cell count up.
  const char* pointNumbers = "";
  const char* cellNumbers = "";
  Index firstNumber = 1;
  bool cellsFollowPoints = false; ///< all cells go on with the numbers of the points instead
  /// The cell array that tells the surfaces of one group apart.
  const char* surfaces = "";

  GroupRelations (*relationsOf)(const Mesh& mesh) = nullptr;
  /// The volumes that the mesh has if it is a DAGMC model.
  std::optional<Shells> (*modelOf)(const Mesh& mesh) = nullptr;
  /// Gives each group a new name in the format's own structure. Returns false if it has none.
  bool (*rename)(Mesh& mesh, const std::vector<std::string>& names, Losses& losses) = nullptr;
  /// Makes one model of meshes that are all models or, with `makesModels`, of any.
  std::optional<Mesh> (*merge)(const std::vector<Mesh>& meshes, bool makesModels,
                               Losses& losses) = nullptr;
};

/// That of the mesh's format of origin.
const Expertise& expertiseFor(const Mesh& mesh);

/// The volumes of a DAGMC model; absent for any other mesh.
std::optional<Shells> modelIn(const Mesh& mesh);

} // namespace meshbridge
