#include "Core/MIR/MIRSink.h"

#include "Core/Base/ByteOrder.h"
#include "Core/MIR/FieldLayer.h"
#include "Core/MIR/Write/Conform.h"

namespace meshbridge::mir {
namespace {

using hdf5::Datatype;
using hdf5::ValueType;

void writeMetadata(const hdf5::Node& root) {
  const std::array<std::string, metadataNames.size()> values{
      "MeshBridge", MESHBRIDGE_VERSION, "0.1", hdf5::currentTime("%Y-%m-%dT%H:%M:%S+00:00")};
  const hdf5::Node layer = root.group("metadata");
  for (std::size_t i = 0; i < values.size(); ++i)
    layer.attribute(metadataNames[i], values[i]);
}

void writeGeometry(const hdf5::Node& root, const Mesh& mesh, const PrimitiveCounts& counts) {
  const hdf5::Node layer = root.group("geometry");
  const Datatype type(ValueType::number(ScalarType::Float64));
  Index start = 0;
  for (std::size_t i = 0; i < primitives.size(); ++i) {
    const std::int32_t vertices = primitives[i].vertices;
    const auto produce = [&](Range rows, char* target) {
      for (Index at = rows.first * vertices; at < rows.end * vertices; ++at, target += sizeof(Vec3))
        store(target, mesh.point(mesh.cells.connectivity[start + at]));
    };
    const hdf5::Node data =
        layer.dataset(primitives[i].name, type, {counts[i], Index{3} * vertices, true}, produce);
    data.attribute("num_vertices", vertices);
    data.attribute("num_coordinates", 3 * vertices);
    start += counts[i] * vertices;
  }
}

void writePointNumbers(const hdf5::Node& root, const Mesh& mesh, const PrimitiveCounts& counts) {
  const hdf5::Node layer = addExtension(root, pointNumbersLayer);
  mesh.cells.connectivity.visit([&]<class T>(const Buffer<T>& nodes) {
    layer.attribute(pointCountAttribute, static_cast<T>(mesh.pointCount()));
    const Datatype type(ValueType::number(scalarTypeOf<T>()));
    const T* start = nodes.data();
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      const Index vertices = primitives[i].vertices;
      if (counts[i] > 0)
        layer.dataset(std::string(extensionPrefix) + primitives[i].name, type,
                      {counts[i], vertices}, [&](Range rows, char* target) {
                        std::memcpy(target, start + rows.first * vertices,
                                    rows.size() * vertices * sizeof(T));
                      });
      start += counts[i] * vertices;
    }
  });
}

void writeLayers(const hdf5::Node& root, const Mesh& mesh, const PrimitiveCounts& counts) {
  writeGeometry(root, mesh, counts);
  writeMetadata(root);
  if (!mesh.pointFields.empty())
    writePointNumbers(root, mesh, counts);
  writeFields(root, pointFieldsLayer, mesh.pointFields);
  writeFields(root, cellFieldsLayer, mesh.cellFields);
  writeFields(root, meshFieldsLayer, mesh.meshFields);
}

} // namespace

void MIRSink::write(Mesh mesh, Saving& saving) {
  const PrimitiveCounts counts = conform(mesh, saving.losses);
  hdf5::Output output(path_, level_, saving);
  writeLayers(output.root(), mesh, counts);
  output.close();
}

} // namespace meshbridge::mir
