#include "Core/MIR/MIRFormat.h"

#include "Core/Format/Expertise.h"
#include "Core/HDF5/File.h"
#include "Core/HDF5/Output.h"
#include "Core/MIR/MIRSink.h"
#include "Core/MIR/MIRSource.h"

namespace meshbridge {

Format makeMIRFormat() {
  static const Expertise expertise{.firstNumber = 0};
  return {
      .name = "MIR",
      .readPatterns = {"*.mir"},
      .writePatterns = {"*.mir"},
      .readOptions = {{"MergePoints", true,
                       "MIR stores the corners of each cell anew. This joins exactly equal points, "
                       "so that filters see a connected mesh"}},
      .writeOptions = {hdf5::compressionOption(1).advanced()},
      .canRead = [](const std::string& path) { return hdf5::mayHold(path, "geometry"); },
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<mir::MIRSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<mir::MIRSink>(path, options);
      },
      .structure = "other programs' extensions",
      .expertise = &expertise,
      .writesParts = [](const std::string&, const Options&) { return true; },
  };
}

} // namespace meshbridge
