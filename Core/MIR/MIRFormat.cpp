#include "Core/MIR/MIRFormat.h"

#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"
#include "Core/MIR/MIRSink.h"
#include "Core/MIR/MIRSource.h"

namespace meshbridge {
namespace {

bool canRead(const std::string& path) {
  if (!hdf5::hasSignature(path))
    return false;
  const auto members = hdf5::rootMembers(path);
  return !members || std::binary_search(members->begin(), members->end(), "geometry");
}

} // namespace

Format makeMIRFormat() {
  return {
      .name = "MIR",
      .readPatterns = {"*.mir"},
      .writePatterns = {"*.mir"},
      .readOptions = {{"MergePoints", true, "Join exactly equal points, so that cells connect"}},
      .writeOptions = {hdf5::compressionOption(1)},
      .canRead = canRead,
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<mir::MIRSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<mir::MIRSink>(path, options);
      },
  };
}

} // namespace meshbridge
