#include "Core/H5M/H5MFormat.h"

#include "Core/H5M/H5MSink.h"
#include "Core/H5M/H5MSource.h"
#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"

namespace meshbridge {

Format makeH5MFormat() {
  return {
      .name = "H5M",
      .readPatterns = {"*.h5m", "*.mhdf"},
      .writePatterns = {"*.h5m", "*.mhdf"},
      .readOptions = {{"HideGraveyard", false,
                       "Leave out the graveyard, the shell that encloses and hides a DAGMC model"}},
      .writeOptions = {hdf5::compressionOption(0)},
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
  };
}

} // namespace meshbridge
