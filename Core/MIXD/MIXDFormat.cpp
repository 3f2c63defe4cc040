#include "Core/MIXD/MIXDFormat.h"

#include "Core/Base/Text.h"
#include "Core/MIXD/MIXDSink.h"
#include "Core/MIXD/MIXDSource.h"
#include "Core/MIXD/SolverInput.h"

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
  if (mixd::isSolverInput(path))
    return mixd::looksLikeSolverInput(decodeText(head, storage));
  if (mixd::splitName(path).kind != "mien")
    return mixd::looksLikeMinf(decodeText(head, storage));
  // A Fortran marker of up to 8 bytes may come first.
  return looksLikeMien(head.substr(0, 64)) ||
         (head.size() >= 20 && looksLikeMien(head.substr(8, 8)));
}

Option fileOption(const char* name, const std::string& content) {
  return Option{name, std::string(),
                "The file of " + content + ", in place of the one that is found"}
      .naming(Option::Subject::File)
      .advanced();
}

Options readOptions() {
  const std::string none;
  const std::string automatic = "Auto";
  return {
      {"DegreesOfFreedom", Index{0},
       "The values of each node in the data files (ndf). With 0 it comes from minf, xns.in or "
       "FieldNames, or is guessed"},
      {"FieldNames", none, "Names that split the data into arrays, as in velocity:3,pressure"},
      {"TimeStepSize", 1.0,
       "The time between records, and the height of a space-time slab. While it is 1, the dt of "
       "xns.in serves"},
      Option{"DataFiles", std::vector<std::string>(),
             "The data files, in the order of time. With none, they are looked for beside the mesh"}
          .naming(Option::Subject::File),
      Option{"ElementDataFiles", std::vector<std::string>(),
             "The files with data of the elements, in the order of time. With none, edata is "
             "looked for beside the mesh"}
          .naming(Option::Subject::File)
          .advanced(),
      Option{"ElementDegreesOfFreedom", Index{0},
             "The values of each element in those files. With 0 it comes from ElementFieldNames, "
             "or is guessed"}
          .advanced(),
      Option{"ElementFieldNames", none, "Names that split the data of the elements into arrays"}
          .advanced(),
      Option{"SpaceTimeLevel",
             std::string("Lower"),
             "What to show of a space-time mesh: one time level or, in 2D, the slab between both",
             {"Lower", "Upper", "Slab"}}
          .advanced(),
      Option{"StartTime", 0.0, "The time of the first record"}.advanced(),
      Option{"TimesFile", none,
             "A text file with the time of each step, in place of StartTime and TimeStepSize"}
          .naming(Option::Subject::File)
          .advanced(),
      Option{"DropRepeatedRecords", true,
             "Drop the first record of a data file if it equals the last of the file before, as "
             "after a restart"}
          .advanced(),
      Option{"ElementType",
             automatic,
             "The kind of element, which gives nen",
             {automatic, "Triangle", "Quadrilateral", "Tetrahedron", "Hexahedron", "Triangle6",
              "Tetrahedron10", "Line", "Pentatope"}}
          .advanced(),
      Option{"SpaceDimensions", Index{0},
             "The coordinates of each node (nsd): 2, 3, 4, or 0 to infer it"}
          .advanced(),
      Option{"ByteOrder",
             automatic,
             "The byte order of the binary files. Auto finds that of each",
             {automatic, "BigEndian", "LittleEndian"}}
          .advanced(),
      fileOption("MinfFile", "counts"),
      fileOption("MienFile", "connectivity"),
      fileOption("MxyzFile", "coordinates"),
      fileOption("MrngFile", "boundary codes"),
      fileOption("MmatFile", "materials"),
      fileOption("MprmFile", "partitions")};
}

Options writeOptions() {
  return {
      {"WriteAllTimeSteps", false, "Write a record for every time step, not only the one shown"},
      {"PlainNames", false, "Call the files minf, mien, mxyz and so on, without a prefix"},
      Option{"SpaceTime", false,
             "Double the nodes, for a space-time solver, and keep the single ones in minf.space "
             "and mxyz.space"}
          .advanced(),
      Option{"NeighborCodes", false,
             "Give each inner face in mrng the negated number of the element across it"}
          .advanced()};
}

} // namespace

Format makeMIXDFormat() {
  return {.name = "MIXD",
          .readPatterns = {"minf", "minf.*", "*[._]minf", "mien", "mien.*", "*[._]mien",
                           "*[._]minf.space", "xns.in"},
          .writePatterns = {"*.minf", "minf", "*.minf.space", "minf.space"},
          .readOptions = readOptions(),
          .writeOptions = writeOptions(),
          .canRead = canRead,
          .open = [](const std::string& path, const Options& options) -> std::unique_ptr<Source> {
            return std::make_unique<mixd::MIXDSource>(path, options);
          },
          .create = [](const std::string& path, const Options& options) -> std::unique_ptr<Sink> {
            return std::make_unique<mixd::MIXDSink>(path, options);
          },
          .restatements = {mixd::boundaryKind, mixd::materialKind},
          .writesParts = [](const std::string&, const Options&) { return true; }};
}

} // namespace meshbridge
