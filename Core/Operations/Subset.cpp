#include "Core/Operations/Subset.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/MapPoints.h"

namespace meshbridge {
namespace {

template <class T>
Buffer<T> gatherOr(const Buffer<T>& values, std::span<const Index> ids, T missing) {
  Buffer<T> result(sizeOf(ids));
  parallelFor(result.size(), 1 << 18, [&](Index first, Index end) {
    for (Index i = first; i < end; ++i)
      result[i] = ids[i] < 0 ? missing : values[ids[i]];
  });
  return result;
}

void gatherItems(Fields& fields, Membership& groups, Buffer<Index>& origins,
                 std::span<const Index> ids) {
  for (Field& field : fields)
    field.values = field.values.gather(ids, field.components);
  if (!groups.codes.empty())
    groups.codes = gatherOr(groups.codes, ids, Membership::none);
  origins = origins.empty() ? Buffer<Index>(ids) : gatherOr(origins, ids, Index{-1});
}

void gatherPoints(Mesh& mesh, std::span<const Index> ids) {
  mesh.points = mesh.points.gather(ids, 3);
  gatherItems(mesh.pointFields, mesh.pointGroups, mesh.pointIds, ids);
}

} // namespace

void keepCells(Mesh& mesh, std::span<const Index> ids) {
  replaceCells(mesh, mesh.cells.gather(ids), ids);
}

void replaceCells(Mesh& mesh, Cells cells, std::span<const Index> parents) {
  mesh.cells = std::move(cells);
  gatherItems(mesh.cellFields, mesh.cellGroups, mesh.cellIds, parents);
}

Buffer<std::uint8_t> usedPoints(const Mesh& mesh) {
  Buffer<std::uint8_t> used(mesh.pointCount(), 0);
  mesh.cells.connectivity.visit([&](const auto& nodes) {
    for (const auto point : nodes)
      used[point] = 1;
  });
  return used;
}

void keepPoints(Mesh& mesh, std::span<const std::uint8_t> marks) {
  Buffer<Index> oldOfNew;
  Buffer<Index> newOfOld(sizeOf(marks));
  for (Index point = 0; point < sizeOf(marks); ++point) {
    newOfOld[point] = oldOfNew.size();
    if (marks[point] != 0)
      oldOfNew.push_back(point);
  }
  renumberPoints(mesh, oldOfNew, newOfOld);
}

void renumberPoints(Mesh& mesh, std::span<const Index> oldOfNew, std::span<const Index> newOfOld) {
  Cells& cells = mesh.cells;
  if (sizeOf(oldOfNew) > IndexArray::narrowLimit)
    cells.connectivity.widen();
  mapPoints(cells, [&](Index point) { return newOfOld[point]; });
  gatherPoints(mesh, oldOfNew);
}

void unsharePoints(Mesh& mesh) {
  Cells& cells = mesh.cells;
  Buffer<Index> oldOfNew(cells.connectivity.size());
  Buffer<Index> newOfOld(mesh.pointCount());
  if (oldOfNew.size() > IndexArray::narrowLimit)
    cells.connectivity.widen();
  for (Index cell = 0; cell < cells.size(); ++cell) {
    for (Index i = cells.offsets[cell]; i < cells.offsets[cell + 1]; ++i) {
      oldOfNew[i] = cells.connectivity[i];
      newOfOld[oldOfNew[i]] = i;
      cells.connectivity.set(i, i);
    }
    if (cells.types[cell] == CellType::Polyhedron)
      mapFacePoints(cells, cell, [&](Index point) { return newOfOld[point]; });
  }
  gatherPoints(mesh, oldOfNew);
}

} // namespace meshbridge
