#include "Core/H5M/H5MFormat.h"

#include "Core/H5M/H5MSink.h"
#include "Core/H5M/H5MSource.h"
#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"

namespace meshbridge {
namespace {

bool canRead(const std::string& path) {
  if (!hdf5::hasSignature(path))
    return false;
  const auto members = hdf5::rootMembers(path);
  return !members || std::binary_search(members->begin(), members->end(), "tstt");
}

} // namespace

Format makeH5MFormat() {
  return {
      .name = "H5M",
      .readPatterns = {"*.h5m", "*.mhdf"},
      .writePatterns = {"*.h5m", "*.mhdf"},
      .readOptions = {{"HideGraveyard", false, "Leave out the shell that encloses a DAGMC model"}},
      .writeOptions = {hdf5::compressionOption(0)},
      .canRead = canRead,
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<h5m::H5MSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<h5m::H5MSink>(path, options);
      },
  };
}

} // namespace meshbridge
