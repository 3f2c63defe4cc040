#include "Core/MIXD/Write/Layout.h"

#include "Core/Base/Error.h"
#include "Core/MIXD/Codes.h"
#include "Core/MIXD/Write/FaceCodes.h"
#include "Core/MIXD/Write/Orient.h"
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

void dropLowCells(Mesh& mesh, int lowest, Losses& losses) {
  Buffer<Index> kept;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    if (dimensionOf(mesh.cells.types[cell]) >= lowest)
      kept.push_back(cell);
  losses.add("cells dropped because they are neither elements nor their faces",
             mesh.cellCount() - kept.size());
  if (kept.size() < mesh.cellCount())
    keepCells(mesh, kept);
}

const ElementKind& makeOneKind(Mesh& mesh, Losses& losses) {
  const int dimension = std::max(mesh.cells.dimension(), 1);
  dropLowCells(mesh, dimension - 1, losses);
  std::set<CellType> shapes;
  bool isQuadratic = true;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const CellType type = mesh.cells.types[cell];
    const int nodes = mesh.cells.nodeCount(cell);
    if (dimensionOf(type) < dimension ||
        (cell > 0 && type == mesh.cells.types[cell - 1] && nodes == mesh.cells.nodeCount(cell - 1)))
      continue;
    shapes.insert(infoOf(type).linear);
    isQuadratic = isQuadratic && (type == Triangle7 || completeOrder(type, nodes) == 2);
  }
  const auto use = [&](const char* name, CellFilter filter) -> const ElementKind& {
    splitCells(mesh, filter, losses);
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

/// The groups that the cells are saved in: their main ones, and -1 for none.
std::set<GroupIndex> mainGroups(const Mesh& mesh, const Buffer<Index>& cells, Losses& losses) {
  std::set<GroupIndex> used;
  Index overlapping = 0;
  for (Index i = 0; i < cells.size(); ++i) {
    const std::int32_t code = mesh.cellGroups.code(cells[i]);
    overlapping += code < Membership::none ? 1 : 0;
    if (i == 0 || code != mesh.cellGroups.code(cells[i - 1]))
      used.insert(mesh.cellGroups.mainGroup(cells[i]));
  }
  losses.add("cells kept in their main group only", overlapping);
  return used;
}

void encodeGroups(const Mesh& mesh, const Buffer<Index>& elements, const Buffer<Index>& boundary,
                  const Buffer<Index>& places, const std::vector<bool>& wasEmpty, Layout& layout,
                  Losses& losses) {
  std::set<GroupIndex> materials = mainGroups(mesh, elements, losses);
  std::set<GroupIndex> boundaries = mainGroups(mesh, boundary, losses);
  materials.erase(Membership::none);
  const bool hasMaterials = !materials.empty();
  for (GroupIndex index = 0; index < sizeOf(mesh.groups); ++index) {
    const Group& group = mesh.groups[index];
    if (group.holdsPoints)
      losses.addNamed("groups of points dropped", group.name);
    else if (wasEmpty[index])
      (group.dimension == layout.kind->dimension ? materials : boundaries).insert(index);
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

  for (Index i = 0; hasMaterials && i < elements.size(); ++i) {
    const GroupIndex group = mesh.cellGroups.mainGroup(elements[i]);
    layout.mmat.push_back(group < 0 ? 0 : materialOf.at(group));
  }
  for (Index i = 0; i < boundary.size(); ++i) {
    const GroupIndex group = mesh.cellGroups.mainGroup(boundary[i]);
    layout.mrng[places[i]] = codeOf.at(group);
    losses.add("boundary cells in no group given a code of their own", group < 0 ? 1 : 0);
  }
}

/// Does nothing unless the field is a partitioning that mprm can hold.
void encodePartitions(const Field& field, const Buffer<Index>& elements, Layout& layout) {
  if (field.role != Role::Data || field.components != 1 ||
      field.values.type() != ScalarType::Int32 || elements.empty())
    return;
  const std::span<const std::int32_t> partitions = field.values.as<std::int32_t>();
  const auto [low, high] = std::minmax_element(partitions.begin(), partitions.end());
  if (*low < 0 || *high >= 100000)
    return;
  Buffer<std::int32_t> sizes(*high + 1, 0);
  for (const Index cell : elements)
    ++sizes[partitions[cell]];
  Buffer<std::int32_t> last(sizes.size(), 0);
  for (Index i = 1; i < sizes.size(); ++i)
    last[i] = last[i - 1] + sizes[i - 1];
  for (const Index cell : elements)
    layout.mprm.push_back(++last[partitions[cell]]);
  layout.mprm.append(sizes);
}

std::vector<bool> findEmptyGroups(const Mesh& mesh) {
  std::vector<bool> isEmpty(mesh.groups.size(), true);
  for (const std::int32_t& code : mesh.cellGroups.codes)
    for (const GroupIndex group : mesh.cellGroups.decode(code))
      isEmpty[group] = false;
  return isEmpty;
}

} // namespace

void requireSmallCounts(Index nodes, Index elements, const std::string& path) {
  if (std::max(nodes, elements) > INT32_MAX)
    throw Error(path, fmt::format("{} nodes and {} elements are too many: MIXD counts to {}", nodes,
                                  elements, INT32_MAX));
}

Layout layOut(Mesh& mesh, bool neighbourCodes, const std::string& path, Losses& losses) {
  const std::vector<bool> wasEmpty = findEmptyGroups(mesh);
  Layout layout;
  const ElementKind& kind = makeOneKind(mesh, losses);
  layout.kind = &kind;
  Buffer<Index> elements;
  Buffer<Index> others;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    (mesh.cells.types[cell] == kind.cell ? elements : others).push_back(cell);
  layout.elements = elements.size();
  requireSmallCounts(mesh.pointCount(), elements.size(), path);
  orientAlike(mesh, kind, elements, losses);
  layout.mien.reserve(elements.size() * kind.nodes);
  for (const Index cell : elements)
    for (int i = 0; i < kind.nodes; ++i)
      layout.mien.push_back(static_cast<std::int32_t>(mesh.cells.node(cell, i) + 1));

  const Buffer<Index> found = findFaces(mesh, kind, elements, others, losses);
  Buffer<Index> boundary;
  Buffer<Index> places;
  for (Index i = 0; i < found.size(); ++i)
    if (found[i] >= 0) {
      boundary.push_back(others[i]);
      places.push_back(found[i]);
      layout.boundaryCells.emplace_back(others[i], elements[found[i] / kind.faceCount()]);
    }
  if (neighbourCodes || !boundary.empty())
    layout.mrng.resize(elements.size() * kind.faceCount(), 0);
  encodeGroups(mesh, elements, boundary, places, wasEmpty, layout, losses);
  if (neighbourCodes)
    addNeighbours(mesh.cells, kind, elements, layout.mrng);

  if (const Field* field = mesh.cellFields.find(partitionArray);
      field != nullptr && mesh.origin == "MIXD")
    encodePartitions(*field, elements, layout);
  layout.elementCells = std::move(elements);
  return layout;
}

} // namespace meshbridge::mixd
