#include "Core/MIXD/Read/Geometry.h"

#include "Core/Base/Error.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// Stores 0-based indices, and returns the largest as unsigned, so that a negative one is large.
template <class T>
std::uint32_t storeIndices(const std::int32_t* ids, Index count, T* indices) {
  std::uint32_t largest = 0;
  for (Index i = 0; i < count; ++i) {
    const std::uint32_t index = static_cast<std::uint32_t>(ids[i]) - 1;
    largest = std::max(largest, index);
    indices[i] = static_cast<T>(index);
  }
  return largest;
}

[[noreturn]] void failNode(const Sizes& sizes, const IntegerFile& mien, Index origin,
                           const std::int32_t* ids, Index first) {
  const Index nodes = std::min<Index>(sizes.nodesPerLevel(), INT32_MAX);
  Index i = 0;
  while (ids[i] >= 1 && ids[i] <= nodes)
    ++i;
  const Index width = sizes.kind->nodes;
  throw Error(mien.path(), fmt::format("byte {}", mien.placeOf(4 * (origin + first * width + i))),
              fmt::format("element {} uses node {}, but nodes are numbered from 1 to {}",
                          first + i / width + 1, ids[i], nodes));
}

} // namespace

Buffer<double> readPoints(const RealFile& mxyz, Index origin, int nsd, const Choice& nodes) {
  const int width = std::max(nsd, 3);
  Buffer<double> points(width * nodes.size());
  mxyz.forRows(origin, nodes, nsd, [&](const double* values, Range rows, Index place) {
    double* out = &points[width * place];
    if (nsd > 2)
      std::copy_n(values, width * rows.size(), out);
    for (Index i = 0; nsd == 2 && i < rows.size(); ++i)
      std::copy_n(std::array{values[2 * i], values[2 * i + 1], 0.0}.data(), 3, out + 3 * i);
  });
  return points;
}

Cells readCells(const Sizes& sizes, const IntegerFile& mien, Index origin, const Choice& elements,
                const Buffer<CodedFace>& faces, Context& context) {
  const ElementKind& kind = *sizes.kind;
  const Index width = kind.nodes;
  const Index count = elements.size();
  const Index nodes = std::min<Index>(sizes.nodesPerLevel(), INT32_MAX);
  Cells cells;
  cells.allocate(count + faces.size(), count * width + faces.size() * kind.faceNodes(), sizes.nn);
  cells.connectivity.visit([&](auto& indices) {
    mien.forRows(origin, elements, width, [&](const std::int32_t* ids, Range rows, Index cell) {
      context.progress(static_cast<double>(cell) / static_cast<double>(count + 1));
      cells.setRun(cell, rows.size(), kind.cell, kind.nodes, cell * width);
      if (storeIndices(ids, rows.size() * width, &indices[cell * width]) >= nodes)
        failNode(sizes, mien, origin, ids, rows.first);
    });
    Index at = count * width;
    cells.setRun(count, faces.size(), kind.face, kind.faceNodes(), at);
    for (const CodedFace& face : faces) {
      const Index first = elements.before(face.element) * width;
      for (const int node : kind.faces[face.face])
        indices[at++] = indices[first + node];
    }
  });
  return cells;
}

Cells extrude(const Cells& cells, Index offset) {
  using enum CellType;
  Cells swept;
  std::vector<Index> nodes;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    cells.getNodes(cell, nodes);
    const CellType type = cells.types[cell];
    for (std::size_t i = 0, count = nodes.size(); i < count; ++i)
      nodes.push_back(nodes[type == Line ? count - 1 - i : i] + offset);
    swept.add(type == Line ? Quad : (type == Triangle ? Wedge : Hexahedron), nodes);
  }
  return swept;
}

} // namespace meshbridge::mixd
