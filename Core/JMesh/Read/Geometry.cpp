#include "Core/JMesh/Read/Geometry.h"

#include "Core/Base/Parallel.h"
#include "Core/JMesh/Read/RaggedCells.h"
#include "Core/JMesh/Shapes/Tessellate.h"

namespace meshbridge::jmesh {
namespace {

/// How far the edge nodes of some 10-node tetrahedra are from the middles of their edges.
double offCentre(const Block& block, const Indices& indices, const Mesh& mesh,
                 const Permutation& order) {
  static const std::vector<Vec3> places = referenceNodes(CellType::Tetra10, 10);
  double sum = 0;
  for (Index row = 0; row < block.entries; row += 1 + block.entries / 64) {
    const auto node = [&](int i) {
      return mesh.point(indices.values.integer(row * block.width + order[i]) + indices.shift);
    };
    for (int i = 4; i < 10; ++i) {
      Vec3 expected = node(0);
      for (int axis = 0; axis < 3; ++axis)
        expected = expected + places[i][axis] * (node(axis + 1) - node(0));
      sum += norm(node(i) - expected);
    }
  }
  return sum;
}

/// The published order of a Tet10's edges has a misprint, so some producers will have used VTK's.
Permutation chooseOrder(Document& document, const Block& block, const Indices& indices,
                        const Mesh& mesh, bool isOurs) {
  const Buffer<Index> columns = identity(block.columns);
  Permutation plain(columns.begin(), columns.end());
  if (block.type != CellType::Tetra10)
    return plain;
  Permutation usual = columnOrder(block.type);
  if (isOurs ||
      !(4 * offCentre(block, indices, mesh, plain) < offCentre(block, indices, mesh, usual)))
    return usual;
  document.warn("the edge nodes of " + std::string(block.item->keyword->name) +
                " lie in VTK's order, not in JMesh's, and were read so");
  return plain;
}

void copyTable(const Block& block, const Indices& indices, const Permutation& order,
               Index firstCell, Index start, Cells& cells) {
  const int columns = block.columns;
  parallelFor(block.entries, 1 << 16, [&](Index first, Index end) {
    cells.setRun(firstCell + first, end - first, block.type, columns, start + first * columns);
    cells.connectivity.visit([&]<class T>(Buffer<T>& connectivity) {
      indices.values.visit([&](auto values) {
        T* out = connectivity.data() + start + first * columns;
        const Index shift = indices.shift;
        for (Index row = first; row < end; ++row)
          for (const int column : order)
            *out++ = static_cast<T>(static_cast<Index>(values[row * block.width + column]) + shift);
      });
    });
  });
}

void copyCells(const Cells& part, Index firstCell, Index start, Cells& cells) {
  for (Index cell = 0; cell < part.size(); ++cell) {
    cells.types[firstCell + cell] = part.types[cell];
    cells.offsets.set(firstCell + cell + 1, start + part.offsets[cell + 1]);
  }
  for (Index i = 0; i < part.connectivity.size(); ++i)
    cells.connectivity.set(start + i, part.connectivity[i]);
}

} // namespace

void readCells(Scene& scene, bool isOurs, std::span<Placement> placements, Mesh& mesh) {
  std::vector<Indices> indices = readIndices(scene, placements);
  std::map<Index, Cells> made = tessellate(scene, placements, indices, mesh);
  Index cellCount = 0;
  Index size = 0;
  for (Index i = 0; i < sizeOf(scene.blocks); ++i) {
    const Block& block = scene.blocks[i];
    if (block.holdsPoints())
      continue;
    const Index first = cellCount;
    if (block.category() == Category::Table) {
      cellCount += block.entries;
      size += block.entries * block.columns;
    } else {
      if (block.item->keyword->hasIndices())
        made[i] = makeRaggedCells(scene.document, block, std::exchange(indices[i], {}), mesh,
                                  placements[i].entries);
      cellCount += made[i].size();
      size += made[i].connectivity.size();
    }
    placements[i].range = {first, cellCount};
  }

  mesh.cells.allocate(cellCount, size, mesh.pointCount());
  for (Index i = 0; i < sizeOf(scene.blocks); ++i) {
    const Block& block = scene.blocks[i];
    if (block.holdsPoints())
      continue;
    const Index first = placements[i].range.first;
    const Index start = mesh.cells.offsets[first];
    if (block.category() == Category::Table)
      copyTable(block, indices[i], chooseOrder(scene.document, block, indices[i], mesh, isOurs),
                first, start, mesh.cells);
    else
      copyCells(std::exchange(made[i], {}), first, start, mesh.cells);
    indices[i] = {};
  }
}

} // namespace meshbridge::jmesh
