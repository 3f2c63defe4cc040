#include "Core/MIXD/Write/Layout.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/MIXD/Codes.h"
#include "Core/MIXD/Write/Orient.h"
#include "Core/Model/Runs.h"
#include "Core/Operations/GroupNumbers.h"
#include "Core/Operations/Split.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

using enum CellType;

/// Beside simplices, faces must be simplices too. Beside other elements any linear face is let
/// be, since cutting it would cut its element.
template <CellType element, CellType face>
bool accepts(CellType type, int /*nodes*/) {
  return type == element || type == face ||
         (element != Tetra && dimensionOf(type) == dimensionOf(face) && type != PolyLine &&
          type == infoOf(type).linear);
}

void dropLowCells(Mesh& mesh, int lowest, const Team& team, Losses& losses) {
  Choice kept;
  Runs(mesh.cellCount()).by(mesh.cells.types).forEach([&](Index first, Index end) {
    if (dimensionOf(mesh.cells.types[first]) >= lowest)
      kept.append({first, end});
  });
  losses.add("cells dropped because they are neither elements nor their faces",
             team.sum(mesh.cellCount() - kept.size()));
  if (kept.size() < mesh.cellCount())
    keepCells(mesh, kept.items());
}

const ElementKind& makeOneKind(Mesh& mesh, const Team& team, Losses& losses) {
  const auto dimension = static_cast<int>(team.highest(std::max(mesh.cells.dimension(), 1)));
  dropLowCells(mesh, dimension - 1, team, losses);
  Buffer<std::array<int, 2>> kinds;
  for (const auto& [type, nodes] : mesh.cells.kinds())
    if (dimensionOf(type) == dimension)
      kinds.push_back({static_cast<int>(type), nodes});
  std::set<CellType> shapes;
  bool isQuadratic = true;
  for (const auto& [number, nodes] : team.gather(std::move(kinds))) {
    const auto type = static_cast<CellType>(number);
    shapes.insert(infoOf(type).linear);
    isQuadratic = isQuadratic && (type == Triangle7 || completeOrder(type, nodes) == 2);
  }
  const auto use = [&](const char* name, CellFilter filter) -> const ElementKind& {
    splitCells(mesh, filter, team, losses);
    return *findKind(name);
  };
  if (shapes == std::set{Hexahedron})
    return use("hexa", accepts<Hexahedron, Quad>);
  if (shapes == std::set{Quad})
    return use("quad", accepts<Quad, Line>);
  if (shapes == std::set{Tetra} && isQuadratic)
    return use("tet10", accepts<Tetra10, Triangle6>);
  if (shapes == std::set{Triangle} && isQuadratic)
    return use("tri6", accepts<Triangle6, Line3>);
  if (dimension == 1)
    return use("line", accepts<Line, Vertex>);
  return dimension == 3 ? use("tet", accepts<Tetra, Triangle>)
                        : use("tri", accepts<Triangle, Line>);
}

/// Codes for the groups of one file, mmat or mrng. Groups keep their numbers where they can.
std::map<GroupIndex, std::int32_t> numberGroups(const Mesh& mesh, const std::set<GroupIndex>& used,
                                                const char* kind,
                                                std::map<Index, std::string>& names,
                                                Losses& losses) {
  std::map<GroupIndex, std::int32_t> codes;
  GroupNumbers numbers(1);
  for (const GroupIndex index : used)
    if (index >= 0 && numbers.keep(mesh.groups[index].number))
      codes[index] = static_cast<std::int32_t>(mesh.groups[index].number);
  // Cells in no group, whose index is -1, come last.
  for (const bool isGroup : {true, false})
    for (const GroupIndex index : used)
      if ((index >= 0) == isGroup && !codes.contains(index))
        codes[index] = static_cast<std::int32_t>(numbers.takeLowest());
  for (const auto& [index, code] : codes)
    if (index >= 0)
      reportRenumbering(mesh.groups[index], code, losses);
  for (const auto& [index, code] : codes)
    if (index >= 0 && mesh.groups[index].name != fmt::format("{} {}", kind, code)) {
      const Group& group = mesh.groups[index];
      names[code] = mesh.origin == "MIXD" && !group.label.empty() ? group.label : group.name;
    }
  return codes;
}

GroupIndex mainGroupOf(const Mesh& mesh, const std::int32_t& code) {
  const std::span<const GroupIndex> groups = mesh.cellGroups.decode(code);
  return groups.empty() ? Membership::none : groups.front();
}

/// Calls visit(code, elements) for each run of this rank's elements that are in the same groups.
template <class Visit>
void forRunsOfElements(const Mesh& mesh, const Elements& elements, const Visit& visit) {
  Runs(mesh.cellCount()).by(mesh.cellGroups.codes).forEach([&](Index first, Index end) {
    if (const Range run{elements.cells.before(first), elements.cells.before(end)}; run.size() > 0)
      visit(mesh.cellGroups.code(first), run);
  });
}

/// The groups that cells are saved in, given how many have each code: their main ones, and -1 for
/// none.
std::set<GroupIndex> mainGroups(const Mesh& mesh, const std::map<std::int32_t, Index>& counts,
                                const Team& team, Losses& losses) {
  Buffer<GroupIndex> own;
  Index overlapping = 0;
  for (const auto& [code, count] : counts) {
    overlapping += code < Membership::none ? count : 0;
    own.push_back(mainGroupOf(mesh, code));
  }
  losses.add("cells kept in their main group only", team.sum(overlapping));
  const Buffer<GroupIndex> all = team.gather(std::move(own));
  return {all.begin(), all.end()};
}

void storeCodes(const Mesh& mesh, const std::map<GroupIndex, std::int32_t>& materialOf,
                const std::map<GroupIndex, std::int32_t>& codeOf, Layout& layout, Losses& losses) {
  const Elements& elements = layout.elements;
  if (layout.hasMaterials) {
    layout.mmat.resize(elements.slot.count);
    forRunsOfElements(mesh, elements, [&](std::int32_t code, Range run) {
      const GroupIndex group = mainGroupOf(mesh, code);
      std::fill_n(&layout.mmat[run.first], run.size(), group < 0 ? 0 : materialOf.at(group));
    });
  }
  Index ungrouped = 0;
  for (const BoundaryCell& cell : layout.boundary) {
    const Index place = cell.place - elements.slot.before * elements.kind->faceCount();
    if (place >= 0 && place < layout.mrng.size())
      layout.mrng[place] = codeOf.at(mainGroupOf(mesh, cell.code));
    ungrouped += cell.place >= 0 && cell.code == Membership::none ? 1 : 0;
  }
  losses.add("boundary cells in no group given a code of their own", ungrouped);
}

void encodeGroups(const Mesh& mesh, const std::vector<bool>& wasEmpty, const Team& team,
                  Layout& layout, Losses& losses) {
  std::map<std::int32_t, Index> counts;
  forRunsOfElements(mesh, layout.elements,
                    [&](std::int32_t code, Range run) { counts[code] += run.size(); });
  std::set<GroupIndex> materials = mainGroups(mesh, std::exchange(counts, {}), team, losses);
  for (const BoundaryCell& cell : layout.boundary)
    if (cell.place >= 0)
      ++counts[cell.code];
  std::set<GroupIndex> boundaries = mainGroups(mesh, counts, Team(), losses);
  materials.erase(Membership::none);
  layout.hasMaterials = !materials.empty();
  for (GroupIndex index = 0; index < sizeOf(mesh.groups); ++index) {
    const Group& group = mesh.groups[index];
    if (group.holdsPoints)
      losses.addNamed("groups of points dropped", group.name);
    else if (wasEmpty[index])
      (group.dimension == layout.elements.kind->dimension ? materials : boundaries).insert(index);
    else if (materials.contains(index) == boundaries.contains(index))
      losses.addNamed(materials.contains(index) ? "groups split into a material and a boundary"
                                                : "groups dropped",
                      group.name);
  }
  const auto materialOf = numberGroups(mesh, materials, materialKind, layout.materialNames, losses);
  const auto codeOf = numberGroups(mesh, boundaries, boundaryKind, layout.boundaryNames, losses);
  // Only its line in minf keeps an empty group.
  for (const auto& [index, code] : materialOf)
    if (wasEmpty[index])
      layout.materialNames[code];
  for (const auto& [index, code] : codeOf)
    if (index >= 0 && wasEmpty[index])
      layout.boundaryNames[code];
  storeCodes(mesh, materialOf, codeOf, layout, losses);
}

/// Does nothing unless the field is a partitioning that mprm can hold.
void encodePartitions(const Field& field, const Team& team, Layout& layout) {
  constexpr Index mostPartitions = 100000;
  if (field.role != Role::Data || field.components != 1 ||
      field.values.type() != ScalarType::Int32 || layout.elements.slot.total == 0)
    return;
  const std::span<const std::int32_t> partitions = field.values.as<std::int32_t>();
  Index high = 0;
  for (const std::int32_t partition : partitions)
    high = std::max(high, partition < 0 ? mostPartitions : partition);
  high = team.highest(high);
  if (high >= mostPartitions)
    return;
  layout.partitionCount = high + 1;
  const Buffer<Index> cells = layout.elements.cells.items();
  Buffer<Index> counts(layout.partitionCount, 0);
  for (const Index cell : cells)
    ++counts[partitions[cell]];
  Buffer<std::int32_t> sizes;
  Buffer<std::int32_t> last;
  Index passed = 0;
  for (const Slot& slot : team.slots(counts)) {
    sizes.push_back(static_cast<std::int32_t>(slot.total));
    last.push_back(
        static_cast<std::int32_t>(std::exchange(passed, passed + slot.total) + slot.before));
  }
  for (const Index cell : cells)
    layout.mprm.push_back(++last[partitions[cell]]);
  if (team.rank() + 1 == team.size())
    layout.mprm.append(sizes);
}

std::vector<bool> findEmptyGroups(const Mesh& mesh, const Team& team) {
  const Buffer<std::int32_t>& codes = mesh.cellGroups.codes;
  std::set<std::int32_t> own;
  Runs(codes.size()).by(codes).forEach([&](Index cell, Index) { own.insert(codes[cell]); });
  std::vector<bool> isEmpty(mesh.groups.size(), true);
  for (const std::int32_t& code : uniteKeys(team, std::vector(own.begin(), own.end())))
    for (const GroupIndex group : mesh.cellGroups.decode(code))
      isEmpty[group] = false;
  return isEmpty;
}

void sortCells(const Cells& cells, const Team& team, Layout& layout) {
  Choice others;
  Runs(cells.size()).by(cells.types).forEach([&](Index first, Index end) {
    const bool areElements = cells.types[first] == layout.elements.kind->cell;
    (areElements ? layout.elements.cells : others).append({first, end});
  });
  layout.others = others.items();
  layout.elements.slot = team.slot(layout.elements.cells.size());
}

Buffer<std::int32_t> encodeNodes(const Cells& cells, const Elements& elements,
                                 const Spread& spread) {
  const Index width = elements.kind->nodes;
  Buffer<std::int32_t> mien(elements.slot.count * width);
  parallelFor(elements.slot.count, 1 << 17, [&](Index first, Index end) {
    elements.cells.forPlaces({first, end}, [&](Range run, Index element) {
      cells.connectivity.visit([&](const auto& all) {
        const auto* from = all.data() + cells.offsets[run.first];
        std::transform(from, from + run.size() * width, &mien[element * width], [&](Index point) {
          return static_cast<std::int32_t>(spread.numberOf(point) + 1);
        });
      });
    });
  });
  return mien;
}

} // namespace

void requireSmallCounts(Index nodes, Index elements, const std::string& path) {
  if (std::max(nodes, elements) > INT32_MAX)
    throw Error(path, fmt::format("{} nodes and {} elements are too many: MIXD counts to {}", nodes,
                                  elements, INT32_MAX));
}

Layout layOut(Mesh& mesh, const Spread& spread, bool neighbourCodes, const std::string& path,
              Losses& losses) {
  const Team& team = spread.team;
  const std::vector<bool> wasEmpty = findEmptyGroups(mesh, team);
  Layout layout{{&makeOneKind(mesh, team, losses)}};
  const Elements& elements = layout.elements;
  sortCells(mesh.cells, team, layout);
  requireSmallCounts(spread.slotOfPoints(mesh).total, elements.slot.total, path);
  orientAlike(mesh, elements, team, losses);
  layout.mien = encodeNodes(mesh.cells, elements, spread);

  layout.boundary = findFaces(mesh, elements, layout.others, spread, losses);
  const auto isPlaced = [](const BoundaryCell& cell) { return cell.place >= 0; };
  layout.hasCodes =
      elements.slot.total > 0 && (neighbourCodes || std::ranges::any_of(layout.boundary, isPlaced));
  if (layout.hasCodes)
    layout.mrng = filled<std::int32_t>(elements.slot.count * elements.kind->faceCount(), 0);
  encodeGroups(mesh, wasEmpty, team, layout, losses);
  if (neighbourCodes)
    addNeighbours(mesh, elements, spread, layout.mrng);

  if (const Field* field = mesh.cellFields.find(partitionArray);
      field != nullptr && mesh.origin == "MIXD")
    encodePartitions(*field, team, layout);
  return layout;
}

} // namespace meshbridge::mixd
