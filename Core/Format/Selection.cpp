#include "Core/Format/Selection.h"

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

  Cells cells;
  Buffer<Index> parents;
  const Chooser chosenCells(mesh.cellGroups, chosen);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (request.dimensions[dimensionOf(mesh.cells.types[cell])] &&
        (!byGroup || chosenCells.has(cell))) {
      cells.addFrom(mesh.cells, cell);
      parents.push_back(cell);
    }
  const Chooser chosenPoints(mesh.pointGroups, chosen);
  for (Index point = 0; request.dimensions[0] && point < mesh.pointGroups.codes.size(); ++point)
    if (chosenPoints.has(point)) {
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
