#include "Core/JMesh/JMeshFormat.h"

#include "Core/IO/Text.h"
#include "Core/JMesh/JMeshSink.h"
#include "Core/JMesh/JMeshSource.h"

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

} // namespace

Format makeJMeshFormat() {
  return {
      .name = "JMesh",
      .readPatterns = {"*.jmsh", "*.bmsh", "*.bmesh"},
      .writePatterns = {"*.jmsh", "*.bmsh"},
      .readOptions =
          {
              {"Resolution", Index{32}, "Segments in a full turn of a shape, or along a spline"},
              {"EvaluateCSG", true, "Show the result of CSG rather than its operands"},
              {"NodeCoordinateColumns", Index{0},
               "How many columns of MeshNode are coordinates; 0 lets the reader decide"},
              {"SurfaceIndexColumns", Index{0},
               "How many columns of MeshSurf are indices; 0 lets the reader decide"},
              {"ElementIndexColumns", Index{0},
               "How many columns of MeshElem are indices; 0 lets the reader decide"},
              {"BinaryLayout",
               std::string("Auto"),
               "The order of the bytes and tables in a binary file",
               {"Auto", "LittleEndian", "BigEndian", "BigEndianByColumns"}},
          },
      .writeOptions =
          {
              {"ArrayEncoding",
               std::string("Plain"),
               "How arrays of numbers are stored",
               {"Plain", "Annotated", "Compressed"}},
              {"Compression", std::string("zlib"), "The method for compressed arrays",
               writableCodecs()},
          },
      .canRead = canRead,
      .open = open,
      .create = create,
  };
}

} // namespace meshbridge
