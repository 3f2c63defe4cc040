#include "Core/MSH/MSHFormat.h"

#include "Core/Format/Expertise.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/MSHSink.h"
#include "Core/MSH/MSHSource.h"
#include "Core/MSH/Read/Detect.h"
#include "Core/MSH/Read/PartFiles.h"
#include "Core/MSH/Read/RankFiles.h"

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
             "Read all of name_1.msh, name_2.msh, ..., or the files of all ranks, when one of them "
             "is opened. Otherwise that "
             "partition is read alone, with its ghost cells"}
          .advanced()};
}

Options writeOptions() {
  return {
      {"FormatVersion",
       std::string("4.1"),
       "The MSH version. Many solvers read only 2.2. The endings .msh2 and .msh4 choose it too",
       {"4.1", "2.2"}},
      {"Binary", false, "Write binary instead of text. Both keep every digit"},
      {"WriteAllTimeSteps", false, "Write the fields of every time step, not only the one shown"}};
}

std::unique_ptr<Source> join(const std::vector<std::string>& paths, const Options& options) {
  if (!options.flag("ReadAllPartitions") || !msh::areShares(paths))
    return nullptr;
  return std::make_unique<msh::MSHSource>(paths, options);
}

} // namespace

Format makeMSHFormat() {
  static const Expertise expertise{.pointNumbers = msh::arrays::nodeTag,
                                   .cellNumbers = msh::arrays::elementTag,
                                   .surfaces = msh::arrays::entityTag};
  return {
      .name = "MSH",
      .readPatterns = {"*.msh", "*.msh2", "*.msh4", "*.pos", "*.msh.gz", "*.msh[24].gz",
                       "*.pos.gz"},
      .writePatterns = {"*.msh", "*.msh2", "*.msh4"},
      .readOptions = readOptions(),
      .writeOptions = writeOptions(),
      .canRead =
          [](const std::string& path) {
            return msh::dialectOf(msh::readTextHead(path)) != msh::Dialect::Foreign;
          },
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<msh::MSHSource>(std::vector{path}, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<msh::MSHSink>(path, options);
      },
      .areParts =
          [](const std::vector<std::string>& paths, const Options& options) {
            return options.flag("ReadAllPartitions") && msh::areParts(paths);
          },
      .structure = "periodic links and lists of ghosts",
      .restatements = {msh::arrays::physicalTag},
      .labels = {msh::arrays::entityTag},
      .join = join,
      .expertise = &expertise,
      .writesParts =
          [](const std::string& path, const Options& options) {
            return options.flag("Binary") && msh::isOfVersion4(path, options);
          },
  };
}

} // namespace meshbridge
