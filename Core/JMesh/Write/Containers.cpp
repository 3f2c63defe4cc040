#include "Core/JMesh/Write/Containers.h"

#include "Core/Base/Parallel.h"
#include "Core/JMesh/Keywords.h"

namespace meshbridge::jmesh {
namespace {

/// Some readers expect the bare array, so the structure form is used only where it is needed.
template <class WriteData>
void writeContainer(Emitter& out, std::string_view keyword, const Fields& properties,
                    const Storage& storage, const WriteData& writeData) {
  out.key(keyword);
  if (properties.empty())
    return writeData();
  out.open('{');
  out.key("Data");
  writeData();
  out.key("Properties").open('{');
  for (const Field& field : properties) {
    const Index count = field.tupleCount();
    writeArray(out.key(field.name), field.values,
               field.components == 1 ? Shape{count} : Shape{count, field.components}, storage);
  }
  out.close();
  out.close();
}

template <class T>
void writeIndices(Emitter& out, const Cells& cells, CellType type, std::span<const Index> ids,
                  const Storage& storage) {
  const Permutation order = inverse(columnOrder(type));
  const Index width = sizeOf(order);
  Buffer<T> indices(sizeOf(ids) * width);
  if (width > 0) {
    parallelFor(sizeOf(ids), 1 << 16, [&](Index first, Index end) {
      for (Index row = first; row < end; ++row)
        for (Index column = 0; column < width; ++column)
          indices[row * width + column] = static_cast<T>(cells.node(ids[row], order[column]) + 1);
    });
    return writeArray(out, std::move(indices), {sizeOf(ids), width}, storage);
  }
  Buffer<Index> ends;
  for (const Index cell : ids) {
    if (type == CellType::PolyLine && !indices.empty())
      indices.push_back(0);
    for (int i = 0; i < cells.nodeCount(cell); ++i)
      indices.push_back(static_cast<T>(cells.node(cell, i) + 1));
    ends.push_back(indices.size());
  }
  if (type == CellType::PolyLine)
    writeArray(out, std::move(indices), {ends.back()}, storage);
  else
    out.rows(std::move(indices), ends);
}

} // namespace

void writeVertices(Emitter& out, const Mesh& mesh, const Fields& properties,
                   const Storage& storage) {
  writeContainer(out, "MeshVertex3", properties, storage, [&] {
    writeArray(out, mesh.points, {mesh.pointCount(), 3}, storage);
  });
}

void writeCells(Emitter& out, const Cells& cells, const Fields& properties, const Storage& storage,
                Context& context) {
  std::array<Buffer<Index>, 256> cellsOfType;
  std::vector<CellType> types;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    Buffer<Index>& ids = cellsOfType[static_cast<int>(cells.types[cell])];
    if (ids.empty())
      types.push_back(cells.types[cell]);
    ids.push_back(cell);
  }
  const bool isNarrow = cells.connectivity.visit([](const auto& nodes) {
    return std::all_of(nodes.begin(), nodes.end(),
                       [](Index p) { return p < IndexArray::narrowLimit; });
  });
  Index done = 0;
  for (const CellType type : types) {
    const Buffer<Index>& ids = cellsOfType[static_cast<int>(type)];
    context.progress(0.3 + 0.7 * static_cast<double>(done) / static_cast<double>(cells.size()));
    done += ids.size();
    const Fields share = types.size() > 1 ? properties.gather(ids) : Fields();
    writeContainer(out, keywordFor(type)->name, types.size() > 1 ? share : properties, storage,
                   [&] {
                     if (isNarrow)
                       writeIndices<std::int32_t>(out, cells, type, ids, storage);
                     else
                       writeIndices<Index>(out, cells, type, ids, storage);
                   });
  }
}

} // namespace meshbridge::jmesh
