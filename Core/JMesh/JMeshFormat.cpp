#include "Core/JMesh/JMeshFormat.h"

#include "Core/JMesh/JMeshSink.h"
#include "Core/JMesh/JMeshSource.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/Detect.h"

namespace meshbridge {
namespace {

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
      .readPatterns = {"*.jmsh", "*.bmsh", "*.bmesh", "*.jgii", "*.bgii"},
      .writePatterns = {"*.jmsh", "*.bmsh"},
      .readOptions = readOptions(),
      .writeOptions = writeOptions(),
      .canRead = jmesh::looksLikeJMesh,
      .open = open,
      .create = create,
      .restatements = {"Tag"},
  };
}

} // namespace meshbridge
