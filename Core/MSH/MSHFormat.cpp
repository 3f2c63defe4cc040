#include "Core/MSH/MSHFormat.h"

#include "Core/Base/Text.h"
#include "Core/MSH/MSHSink.h"
#include "Core/MSH/MSHSource.h"
#include "Core/MSH/Read/Detect.h"
#include "Core/MSH/Read/PartFiles.h"

namespace meshbridge {
namespace {

Options readOptions() {
  return {
      {"UnsharePoints", false,
       "Give each cell its own points, so that jumps in element-node data show. Otherwise such "
       "data is averaged at the nodes"},
      Option{"DataFiles", std::vector<std::string>(), "Files with more data sections for this mesh"}
          .naming(Option::Subject::File)
          .advanced(),
      Option{"ReadAllPartitions", true,
             "Read all of name_1.msh, name_2.msh, ... when one of them is opened. Otherwise that "
             "partition is read alone, with its ghost cells"}
          .advanced()};
}

Options writeOptions() {
  return {
      {"FormatVersion",
       std::string("4.1"),
       "The MSH version. Many solvers read only 2.2",
       {"4.1", "2.2"}},
      {"Binary", false, "Write binary instead of text. Both keep every digit"},
      {"WriteAllTimeSteps", false, "Write the fields of every time step, not only the one shown"}};
}

} // namespace

Format makeMSHFormat() {
  return {
      .name = "MSH",
      .readPatterns = {"*.msh", "*.msh2", "*.msh4"},
      .writePatterns = {"*.msh"},
      .readOptions = readOptions(),
      .writeOptions = writeOptions(),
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
