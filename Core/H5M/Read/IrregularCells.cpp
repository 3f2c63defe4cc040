#include "Core/H5M/Read/IrregularCells.h"

#include "Core/H5M/Read/Connectivity.h"
#include "Core/H5M/Read/OrientFaces.h"

#include <fmt/core.h>

namespace meshbridge::h5m {

Cells IrregularCells::read(const Table& table, const Choice& choice) {
  const Range span = rowsOf(table, choice);
  const Lists<Index> rows = readRows(root_, table, span);
  Cells cells;
  std::vector<Index> points;
  choice.forEach(table.indices(), [&](Range chosen, Index) {
    for (Index cell = chosen.first; cell < chosen.end; ++cell) {
      const Index row = cell - table.segment.firstIndex;
      if (table.topology == Topology::Polyhedron) {
        cells.addPolyhedron(readFaces(rows[row - span.first], table, row));
        continue;
      }
      points.clear();
      for (const Index id : rows[row - span.first])
        points.push_back(pointOf(root_, nodes_, id, table, row));
      if (table.topology == Topology::Knife)
        cells.addPolyhedron(knifeFaces(points));
      else
        cells.add(CellType::Polygon, points);
    }
  });
  return cells;
}

Faces IrregularCells::readFaces(std::span<const Index> ids, const Table& table, Index row) {
  const IdSpace& space = catalog_.model.ids;
  Faces faces;
  for (const Index id : ids) {
    const Segment* segment = space.find(id);
    if (segment == nullptr || segment->dimension != 2)
      connectivityOf(root_, table)
          .fail(fmt::format("polyhedron {} uses {}, which is the id of no face",
                            table.segment.ids.first + row, id));
    const Table& source = catalog_.tables[segment - space.segments().data()];
    Lists<Index>& all = faceRows_[&source];
    if (all.size() == 0)
      all = readRows(root_, source, {0, segment->ids.count});
    std::span<const Index> nodes = all[id - segment->ids.first];
    if (!isPoly(source.topology))
      nodes = nodes.first(cornersOf(source.topology));
    // One large face can be named any number of times.
    if ((facePoints_ += sizeOf(nodes)) > paidFacePoints_) {
      root_.file().spend(fmt::format("{}, after {} corners of faces", table.path, paidFacePoints_),
                         64 * (facePoints_ + (1 << 16) - paidFacePoints_));
      paidFacePoints_ = facePoints_ + (1 << 16);
    }
    std::vector<Index>& face = faces.emplace_back();
    for (const Index node : nodes)
      face.push_back(pointOf(root_, nodes_, node, source, id - segment->ids.first));
  }
  orientFaces(faces, mesh_);
  root_.file().advance(0);
  return faces;
}

} // namespace meshbridge::h5m
