#include "Core/Format/Selection.h"

#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Tells whether an item is in any of the chosen groups.
class Chooser {
public:
  Chooser(const Membership& membership, const std::vector<bool>& chosen)
      : membership_(membership), groups_(chosen) {
    for (const std::vector<GroupIndex>& overlap : membership.overlaps)
      overlaps_.push_back(std::any_of(overlap.begin(), overlap.end(),
                                      [&](GroupIndex group) { return chosen[group]; }));
  }

  bool has(Index item) const {
    const std::int32_t code = membership_.code(item);
    return code >= 0 ? groups_[code] : code != Membership::none && overlaps_[-2 - code];
  }

private:
  const Membership& membership_;
  const std::vector<bool>& groups_;
  std::vector<bool> overlaps_;
};

} // namespace

bool applySelection(Mesh& mesh, const Request& request) {
  const bool byGroup = !request.groups.empty();
  if (!byGroup && request.dimensions == Request().dimensions)
    return false;
  std::vector<bool> chosen(mesh.groups.size());
  for (std::size_t group = 0; group < chosen.size(); ++group)
    chosen[group] = request.groups.contains(mesh.groups[group].name);

  Buffer<Index> parents;
  parents.reserve(mesh.cellCount());
  const Chooser chosenCells(mesh.cellGroups, chosen);
  const Buffer<CellType>& types = mesh.cells.types;
  bool hasDimension = false;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (cell == 0 || types[cell] != types[cell - 1])
      hasDimension = request.dimensions[dimensionOf(types[cell])];
    if (hasDimension && (!byGroup || chosenCells.has(cell)))
      parents.push_back(cell);
  }
  Cells cells = mesh.cells.gather(parents);
  const Chooser chosenPoints(mesh.pointGroups, chosen);
  const Field* ghosts = mesh.pointFields.find(names::ghosts);
  for (Index point = 0; request.dimensions[0] && point < mesh.pointGroups.codes.size(); ++point)
    if (chosenPoints.has(point) && (ghosts == nullptr || ghosts->values.integer(point) == 0)) {
      cells.add(CellType::Vertex, {point});
      parents.push_back(-1);
    }
  replaceCells(mesh, std::move(cells), parents);
  keepPoints(mesh, usedPoints(mesh));
  return true;
}

void removeSkipped(Fields& pointFields, Fields& cellFields, const Request& request) {
  pointFields.removeIf([&](const Field& field) { return !request.wantsPointArray(field.name); });
  cellFields.removeIf([&](const Field& field) { return !request.wantsCellArray(field.name); });
}

} // namespace meshbridge
