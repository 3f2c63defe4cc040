#include "Core/H5M/H5MFormat.h"

#include "Core/H5M/H5MSink.h"
#include "Core/H5M/H5MSource.h"
#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"
#include "Core/IO/Text.h"

namespace meshbridge {
namespace {

bool canRead(const std::string& path) {
  // A file that only its name makes an H5M file is taken on too, for it has a message of its own.
  const bool isNamed = lowerCase(path).ends_with(".h5m");
  if (!hdf5::hasSignature(path))
    return isNamed && h5m::isVtkText(path);
  const auto members = isNamed ? std::nullopt : hdf5::rootMembers(path);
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
