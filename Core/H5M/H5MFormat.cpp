#include "Core/H5M/H5MFormat.h"

#include "Core/Format/Expertise.h"
#include "Core/H5M/Dagmc/Making.h"
#include "Core/H5M/Dagmc/Restored.h"
#include "Core/H5M/Dagmc/Retag.h"
#include "Core/H5M/H5MSink.h"
#include "Core/H5M/H5MSource.h"
#include "Core/H5M/Read/Hierarchy.h"
#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"

namespace meshbridge {
namespace {

GroupRelations relationsOf(const Mesh& mesh) {
  Description description;
  if (const h5m::Restored restored(mesh); restored.isDagmc)
    h5m::describeHierarchy(restored.regions, description);
  return {description.nesting, description.enclosures};
}

} // namespace

Format makeH5MFormat() {
  static const Expertise expertise{.pointNumbers = h5m::arrays::nodeIds,
                                   .cellNumbers = h5m::arrays::cellIds,
                                   .cellsFollowPoints = true,
                                   .relationsOf = relationsOf,
                                   .modelOf = h5m::modelOf,
                                   .rename = h5m::retag,
                                   .merge = h5m::mergeModels};
  return {
      .name = "H5M",
      .readPatterns = {"*.h5m", "*.mhdf"},
      .writePatterns = {"*.h5m", "*.mhdf"},
      .readOptions = {{"HideGraveyard", false,
                       "Leave out the graveyard, the shell that encloses and hides a DAGMC model"}},
      .writeOptions = {hdf5::compressionOption(0),
                       {"Model",
                        std::string("Auto"),
                        "DAGMC makes a model of any mesh with groups. Mesh saves cells and groups "
                        "only. Auto keeps a DAGMC model one, and saves all else as a mesh",
                        {"Auto", "Mesh", "DAGMC"}},
                       {"AddGraveyard", false,
                        "Enclose a DAGMC model in a graveyard, unless it has one"}},
      .canRead = [](const std::string& path) { return hdf5::mayHold(path, "tstt"); },
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<h5m::H5MSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<h5m::H5MSink>(path, options);
      },
      .structure = "the hierarchy, tags and DAGMC senses of sets",
      .restatements = {"MATERIAL_SET", "NEUMANN_SET", "PARALLEL_PARTITION", "Surface",
                       "ForwardVolume", "ReverseVolume", "ForwardMaterial", "ReverseMaterial"},
      .labels = {"DIRICHLET_SET"},
      .expertise = &expertise,
      .writesParts =
          [](const std::string&, const Options& options) {
            return options.text("Model") != "DAGMC" && !options.flag("AddGraveyard");
          },
  };
}

} // namespace meshbridge
