#include "Core/Operations/Results.h"

#include "Core/Operations/Subset.h"

namespace meshbridge {

void addResults(Fields results, Fields& fields) {
  for (Field& result : results) {
    if (Field* own = fields.find(result.name))
      own->name += " (input)";
    fields.add(std::move(result));
  }
}

Buffer<Index> markedCells(const Mesh& mesh, const std::string& array) {
  Buffer<Index> cells;
  const std::span<const std::uint8_t> marks =
      mesh.cellFields.find(array)->values.as<std::uint8_t>();
  for (Index cell = 0; cell < sizeOf(marks); ++cell)
    if (marks[cell] != 0)
      cells.push_back(cell);
  return cells;
}

Mesh excerptOf(const Mesh& mesh, const Buffer<Index>& cells) {
  Mesh part{.points = mesh.points,
            .cells = mesh.cells.gather(cells),
            .pointFields = mesh.pointFields,
            .cellFields = mesh.cellFields.gather(cells),
            .meshFields = mesh.meshFields,
            .groups = mesh.groups,
            .cellGroups = mesh.cellGroups,
            .pointGroups = mesh.pointGroups,
            .origin = mesh.origin,
            .time = mesh.time};
  if (!part.cellGroups.codes.empty())
    part.cellGroups.codes = gather(mesh.cellGroups.codes, cells);
  keepPoints(part, usedPoints(part));
  part.pointIds = {};
  return part;
}

} // namespace meshbridge
