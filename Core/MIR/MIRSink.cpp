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

using Slots = std::vector<Slot>;

void writeGeometry(const hdf5::Node& root, const Mesh& mesh, const Slots& slots) {
  const hdf5::Node layer = root.group("geometry");
  const Datatype type(ValueType::number(ScalarType::Float64));
  Index start = 0;
  for (std::size_t i = 0; i < primitives.size(); ++i) {
    const std::int32_t vertices = primitives[i].vertices;
    const auto produce = [&](Range rows, char* target) {
      for (Index at = rows.first * vertices; at < rows.end * vertices; ++at, target += sizeof(Vec3))
        store(target, mesh.point(mesh.cells.connectivity[start + at]));
    };
    const hdf5::Node data = layer.dataset(
        primitives[i].name, type, hdf5::Shape::of(slots[i], Index{3} * vertices, true), produce);
    data.attribute("num_vertices", vertices);
    data.attribute("num_coordinates", 3 * vertices);
    start += slots[i].count * vertices;
  }
}

template <class T>
void writePointNumbers(const hdf5::Node& root, const Mesh& mesh, const Spread& spread,
                       const Slots& slots) {
  const hdf5::Node layer = addExtension(root, pointNumbersLayer);
  layer.attribute(pointCountAttribute, static_cast<T>(spread.slotOfPoints(mesh).total));
  const Datatype type(ValueType::number(scalarTypeOf<T>()));
  Index start = 0;
  for (std::size_t i = 0; i < primitives.size(); ++i) {
    const Index vertices = primitives[i].vertices;
    const auto produce = [&](Range rows, char* target) {
      for (Index at = rows.first * vertices; at < rows.end * vertices; ++at, target += sizeof(T))
        store(target, static_cast<T>(spread.numberOf(mesh.cells.connectivity[start + at])));
    };
    if (slots[i].total > 0)
      layer.dataset(std::string(extensionPrefix) + primitives[i].name, type,
                    hdf5::Shape::of(slots[i], vertices), produce);
    start += slots[i].count * vertices;
  }
}

hdf5::Shape rowsOfCells(const Slots& slots) {
  hdf5::Shape shape{.own = Choice()};
  for (const Slot& slot : slots) {
    shape.own->append({shape.rows + slot.before, shape.rows + slot.before + slot.count});
    shape.rows += slot.total;
  }
  return shape;
}

void writeLayers(const hdf5::Node& root, const Mesh& mesh, const Spread& spread,
                 const Slots& slots) {
  const Slot points = spread.slotOfPoints(mesh);
  writeGeometry(root, mesh, slots);
  writeMetadata(root);
  if (!mesh.pointFields.empty() && points.total > INT32_MAX)
    writePointNumbers<Index>(root, mesh, spread, slots);
  else if (!mesh.pointFields.empty())
    writePointNumbers<std::int32_t>(root, mesh, spread, slots);
  writeFields(root, pointFieldsLayer, mesh.pointFields, hdf5::Shape::of(points), spread.own.first);
  writeFields(root, cellFieldsLayer, mesh.cellFields, rowsOfCells(slots));
  writeFields(root, meshFieldsLayer, mesh.meshFields);
}

} // namespace

void MIRSink::write(Mesh mesh, Saving& saving) {
  Spread spread = takeSpread(saving);
  const Slots slots = conform(mesh, spread, saving.losses);
  hdf5::Output output(path_, level_, saving, spread.team);
  writeLayers(output.root(), mesh, spread, slots);
  output.close();
}

} // namespace meshbridge::mir
