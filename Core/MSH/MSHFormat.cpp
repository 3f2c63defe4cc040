#include "Core/MSH/MSHFormat.h"

#include "Core/IO/Text.h"
#include "Core/MSH/MSHSink.h"
#include "Core/MSH/MSHSource.h"
#include "Core/MSH/Read/Detect.h"
#include "Core/MSH/Read/PartFiles.h"

namespace meshbridge {

Format makeMSHFormat() {
  return {
      .name = "MSH",
      .readPatterns = {"*.msh", "*.msh2", "*.msh4"},
      .writePatterns = {"*.msh"},
      .readOptions = {{"DataFiles", std::vector<std::string>(),
                       "Files with more data for this mesh"},
                      {"UnsharePoints", false,
                       "Give each cell its own points, so that jumps in element-node data show"},
                      {"ReadAllPartitions", true,
                       "Read all of name_1.msh, name_2.msh, ... when one of them is opened"}},
      .writeOptions = {{"FormatVersion", std::string("4.1"), "The MSH version", {"4.1", "2.2"}},
                       {"Binary", false, "Write binary instead of text"},
                       {"WriteAllTimeSteps", false, "Write the fields of every time step"}},
      .canRead =
          [](const std::string& path) {
            std::string storage;
            return msh::looksLikeMSH(decodeText(readHead(path, 1 << 16), storage));
          },
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<msh::MSHSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<msh::MSHSink>(path, options);
      },
      .areParts =
          [](const std::vector<std::string>& paths, const Options& options) {
            return options.flag("ReadAllPartitions") && msh::areParts(paths);
          },
      .structure = "periodic links and lists of ghosts",
  };
}

} // namespace meshbridge
