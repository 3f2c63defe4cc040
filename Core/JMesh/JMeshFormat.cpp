#include "Core/JMesh/JMeshFormat.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JMeshSink.h"
#include "Core/JMesh/JMeshSource.h"
#include "Core/JMesh/Limits.h"

namespace meshbridge {
namespace {

/// JMesh has no signature, and its first keyword can come after any amount of other content. Where
/// the start of a file has none but more is to come, or was cut off, the name decides.
bool canRead(const std::string& path) {
  constexpr Index headSize = 1 << 16;
  const std::string head = readHead(path, headSize);
  std::string storage;
  const std::string_view text = jmesh::isBinary(head) ? head : trim(decodeText(head, storage));
  if (!text.starts_with('{') && !text.starts_with('['))
    return false;
  for (const jmesh::Keyword& keyword : jmesh::allKeywords())
    if (keyword.name != "Dimension" && text.find(keyword.name) != std::string_view::npos)
      return true;
  const bool isWhole = sizeOf(head) < headSize && (text.ends_with('}') || text.ends_with(']'));
  const std::string name = lowerCase(path);
  return !isWhole && (name.ends_with(".jmsh") || name.ends_with(".bmsh"));
}

std::unique_ptr<Source> open(const std::string& path, const Options& options) {
  return std::make_unique<jmesh::JMeshSource>(path, options);
}

std::unique_ptr<Sink> create(const std::string& path, const Options& options) {
  return std::make_unique<jmesh::JMeshSink>(path, options);
}

std::vector<std::string> writableCodecs() {
  std::vector<std::string> names;
  for (const jmesh::Codec& codec : jmesh::codecs())
    if (codec.compress != nullptr)
      names.emplace_back(codec.name);
  return names;
}

Options readOptions() {
  return {
      Option{
          "Resolution", Index{32},
          "The segments in a full turn of a shape, or along a spline. A shape's own Segment wins"}
          .within(3, limits::resolution),
      {"EvaluateCSG", true,
       "Show the result of unions, intersections and subtractions. Otherwise their operands are "
       "shown"},
      Option{"NodeCoordinateColumns", Index{0},
             "How many columns of MeshNode are coordinates. The others become point arrays. With "
             "0, the reader decides"}
          .within(0, 4)
          .advanced(),
      Option{"SurfaceIndexColumns", Index{0},
             "How many columns of MeshSurf are indices: 3 for triangles, 4 for quads, more for "
             "polygons. The others become cell arrays. With 0, the reader decides"}
          .within(0, limits::components)
          .advanced(),
      Option{"ElementIndexColumns", Index{0},
             "How many columns of MeshElem are indices: 3 for triangles, 4 or 10 for tetrahedra, 5 "
             "for pyramids, 6 for wedges, 8 for hexahedra. The others become cell arrays. With 0, "
             "the reader decides"}
          .within(0, 10)
          .advanced(),
      Option{"BinaryLayout",
             std::string("Auto"),
             "The order of the bytes and tables in a binary file, which does not state it. BJData "
             "is LittleEndian from draft 2 on; draft 1 and UBJSON are BigEndian; JSONLab wrote "
             "BigEndianByColumns until 2022",
             {"Auto", "LittleEndian", "BigEndian", "BigEndianByColumns"}}
          .advanced()};
}

Options writeOptions() {
  return {{"ArrayEncoding",
           std::string("Plain"),
           "How arrays are stored. Any JSON reader takes Plain; Annotated states each array's type "
           "and size; Compressed is the smallest. All keep every digit",
           {"Plain", "Annotated", "Compressed"}},
          Option{"Compression", std::string("zlib"),
                 "The method for compressed arrays. Other programs are most likely to know zlib",
                 writableCodecs()}
              .advanced()};
}

} // namespace

Format makeJMeshFormat() {
  return {
      .name = "JMesh",
      .readPatterns = {"*.jmsh", "*.bmsh", "*.bmesh"},
      .writePatterns = {"*.jmsh", "*.bmsh"},
      .readOptions = readOptions(),
      .writeOptions = writeOptions(),
      .canRead = canRead,
      .open = open,
      .create = create,
  };
}

} // namespace meshbridge
