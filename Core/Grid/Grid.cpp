#include "Core/Grid/Grid.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Grid/ForeignCells.h"
#include "Core/Grid/GroupSource.h"
#include "Core/Grid/Import.h"
#include "Core/Grid/Packing.h"
#include "Core/Grid/Restatements.h"
#include "Core/Grid/StoredTexts.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

void markCarriers(Fields& fields) {
  for (Field& field : fields)
    if (names::isReserved(field.name) && field.name != names::groupId)
      field.role = Role::Bookkeeping;
}

void checkPointsOfCells(const Mesh& mesh) {
  const Index points = mesh.pointCount();
  mesh.cells.connectivity.visit([&]<class T>(const Buffer<T>& nodes) {
    parallelFor(nodes.size(), 1 << 19, [&](Index first, Index end) {
      // An index out of range sets the top bit. Unlike a comparison, this vectorises everywhere.
      using Bits = std::make_unsigned_t<T>;
      const auto last =
          static_cast<Bits>(std::min<Index>(points - 1, std::numeric_limits<T>::max()));
      Bits faults = 0;
      for (Index i = first; i < end; ++i)
        faults |= static_cast<Bits>(nodes[i]) | (last - static_cast<Bits>(nodes[i]));
      for (Index i = first; static_cast<T>(faults) < 0 && i < end; ++i)
        if (nodes[i] < 0 || nodes[i] >= points)
          throw Error("", fmt::format("a cell of the input uses point {}, but there are only {}",
                                      nodes[i], points));
    });
  });
}

/// Of VTK's ghost flags, keeps those that mean a cell is not really part of the data.
void simplifyGhosts(Mesh& mesh) {
  mesh.pointFields.remove(names::ghosts);
  Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (ghosts == nullptr)
    return;
  if (ghosts->values.type() != ScalarType::UInt8 || ghosts->components != 1) {
    mesh.cellFields.remove(names::ghosts);
    return;
  }
  constexpr int duplicate = 1;
  constexpr int refined = 8;
  constexpr int hidden = 32;
  for (std::uint8_t& flags : ghosts->values.as<std::uint8_t>())
    flags = (flags & (duplicate | refined | hidden)) != 0 ? 1 : 0;
}

Buffer<Index> idsIn(const Field* field) {
  if (field == nullptr || field->components != 1 || field->values.isText())
    return {};
  return field->values.converted(ScalarType::Int64).take<Index>();
}

/// Blocks show a group of points as vertex cells, which the mesh itself does not have. They are
/// the only cells whose GroupId is such a group.
void dropPointMarkers(Mesh& mesh) {
  const Field* info = mesh.meshFields.find(names::groupInfo);
  const Field* groups = mesh.cellFields.find(names::groupId);
  if (info == nullptr || groups == nullptr || info->values.isText() || groups->values.isText() ||
      !mesh.cells.has(CellType::Vertex))
    return;
  const auto isMarker = [&](Index cell) {
    const Index group = groups->values.integer(cell * groups->components);
    return group >= 0 && group < info->values.size() / 3 &&
           info->values.integer(3 * group + 2) != 0;
  };
  Buffer<Index> kept;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (mesh.cells.types[cell] != CellType::Vertex || !isMarker(cell))
      kept.push_back(cell);
  if (kept.size() == mesh.cellCount())
    return;
  const bool hadIds = !mesh.cellIds.empty();
  keepCells(mesh, kept);
  if (!hadIds)
    mesh.cellIds = {};
}

} // namespace

void turnWedges(Cells& cells, WedgeSense sense) {
  for (const CellType type : {CellType::Wedge, CellType::Wedge15, CellType::Wedge18})
    if (sense == WedgeSense::Mirrored && cells.has(type))
      for (Index cell = 0; cell < cells.size(); ++cell)
        if (cells.types[cell] == type)
          cells.flip(cell);
}

Grid toGrid(Mesh mesh, WedgeSense sense) {
  markGroupSource(mesh);
  packIntoFields(mesh);
  turnWedges(mesh.cells, sense);
  if (mesh.cells.offsets.isWide() != mesh.cells.connectivity.isWide()) {
    mesh.cells.offsets.widen();
    mesh.cells.connectivity.widen();
  }
  Grid grid{std::move(mesh.points), std::move(mesh.cells), std::move(mesh.pointFields),
            std::move(mesh.cellFields), std::move(mesh.meshFields)};
  for (Fields* fields : {&grid.pointFields, &grid.cellFields, &grid.meshFields})
    markCarriers(*fields);
  return grid;
}

Mesh importGeometry(Grid grid, WedgeSense sense, Losses& losses) {
  restoreTexts(grid, losses);
  replaceForeignCells(grid, sense, losses);
  Mesh mesh{grid.points.isInteger() ? grid.points.converted(ScalarType::Float64)
                                    : std::move(grid.points),
            std::move(grid.cells), std::move(grid.pointFields), std::move(grid.cellFields),
            std::move(grid.meshFields)};
  checkPointsOfCells(mesh);
  turnWedges(mesh.cells, sense);
  for (Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
    for (Field& field : *fields)
      field.role = Role::Data;
  mesh.pointIds = idsIn(mesh.pointFields.find(names::globalPointIds));
  if (mesh.pointIds.empty())
    mesh.pointIds = idsIn(mesh.pointFields.find(grid.pointIdsArray));
  mesh.cellIds = idsIn(mesh.cellFields.find(names::globalCellIds));
  // Cell Data to Point Data, and its reverse, make nonsense of ids.
  mesh.pointFields.remove(names::globalCellIds);
  mesh.cellFields.remove(names::globalPointIds);
  simplifyGhosts(mesh);
  return mesh;
}

void importModel(Mesh& mesh, Losses& losses) {
  if (mesh.meshFields.find(names::block) != nullptr) {
    mesh.meshFields.remove(names::block);
    dropPointMarkers(mesh);
  }
  std::vector<std::string> edited = findEditedRestatements(mesh);
  checkGroupSource(mesh, losses);
  unpackFromFields(mesh, losses);
  keepEditedRestatements(mesh, std::move(edited));
}

Mesh fromGrid(Grid grid, WedgeSense sense, Losses& losses) {
  Mesh mesh = importGeometry(std::move(grid), sense, losses);
  importModel(mesh, losses);
  return mesh;
}

} // namespace meshbridge
