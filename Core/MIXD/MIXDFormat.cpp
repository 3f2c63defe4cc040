#include "Core/MIXD/MIXDFormat.h"

#include "Core/IO/Text.h"
#include "Core/MIXD/MIXDSink.h"
#include "Core/MIXD/MIXDSource.h"

namespace meshbridge {
namespace {

/// Node numbers are positive, and lower than any that four bytes of text would make.
bool looksLikeMien(std::string_view head) {
  const auto holdsNodes = [&](std::endian order) {
    for (std::size_t at = 0; at + 4 <= head.size(); at += 4)
      if (load<std::uint32_t>(&head[at], order) - 1 >= 0x09000000)
        return false;
    return head.size() >= 8;
  };
  return holdsNodes(std::endian::big) || holdsNodes(std::endian::little);
}

bool canRead(const std::string& path) {
  const std::string head = readHead(path, 1 << 14);
  std::string storage;
  return mixd::splitName(path).kind == "mien" ? looksLikeMien(head.substr(0, 64))
                                              : mixd::looksLikeMinf(decodeText(head, storage));
}

Options readOptions() {
  const std::string none;
  const std::string automatic = "Auto";
  return {
      {"DataFiles", std::vector<std::string>(), "The data files, in the order of time"},
      {"DegreesOfFreedom", Index{0}, "The values of a node in the data (ndf); 0 to infer it"},
      {"FieldNames", none, "Names that split the data, as in velocity:3,pressure"},
      {"TimeStepSize", 1.0, "The time between records"},
      {"StartTime", 0.0, "The time of the first record"},
      {"TimesFile", none, "A text file with the time of each step"},
      {"DropRepeatedRecords", true, "Drop the first record of a data file that repeats the last"},
      {"SpaceTimeLevel",
       std::string("Lower"),
       "What to show of a space-time mesh",
       {"Lower", "Upper", "Slab"}},
      {"ElementType",
       automatic,
       "The kind of element, which gives nen",
       {automatic, "Triangle", "Quadrilateral", "Tetrahedron", "Hexahedron", "Triangle6",
        "Tetrahedron10", "Line"}},
      {"SpaceDimensions", Index{0}, "The coordinates of a node (nsd); 0 to infer it"},
      {"ByteOrder",
       automatic,
       "The byte order of the binary files",
       {automatic, "BigEndian", "LittleEndian"}},
      {"MinfFile", none, "The file of counts"},
      {"MienFile", none, "The file of connectivity"},
      {"MxyzFile", none, "The file of coordinates"},
      {"MrngFile", none, "The file of boundary codes"},
      {"MmatFile", none, "The file of materials"},
      {"MprmFile", none, "The file of partitions"}};
}

} // namespace

Format makeMIXDFormat() {
  return {
      .name = "MIXD",
      .readPatterns = {"minf", "minf.*", "*[._]minf", "mien", "mien.*", "*[._]mien"},
      .writePatterns = {"*.minf", "minf"},
      .readOptions = readOptions(),
      .writeOptions = {{"PlainNames", false,
                        "Call the files minf, mien, mxyz, ... without a prefix"},
                       {"SpaceTime", false, "Double the nodes, for a space-time solver"},
                       {"NeighborCodes", false, "Put the negated neighbour on inner faces in mrng"},
                       {"WriteAllTimeSteps", false, "Write a record for every time step"}},
      .canRead = canRead,
      .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
        return std::make_unique<mixd::MIXDSource>(path, options);
      },
      .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
        return std::make_unique<mixd::MIXDSink>(path, options);
      }};
}

} // namespace meshbridge
