#include "Core/H5M/Write/Numbering.h"

#include "Core/H5M/Conventions.h"
#include "Core/Operations/Split.h"

#include <unordered_map>

namespace meshbridge::h5m {
namespace {

bool isElementOrWedge18(CellType type, int nodes) {
  return topologyOf(type) && nodes > 0;
}

/// MOAB's prisms have nodes on all five faces or on none.
bool isElement(CellType type, int nodes) {
  return type != CellType::Wedge18 && isElementOrWedge18(type, nodes);
}

bool isOfDagmc(CellType type, int nodes) {
  return dimensionOf(type) == 2 ? type == CellType::Triangle : isElement(type, nodes);
}

/// MOAB's files keep polygons of mixed sizes in one table, padded with their last nodes. Returns
/// the width that this takes, or 0 if a table for each size will do.
Index paddedWidth(const Mesh& mesh, Losses& losses) {
  const Buffer<CellType>& types = mesh.cells.types;
  if (mesh.origin != "H5M" || std::count(types.begin(), types.end(), CellType::Polygon) == 0)
    return 0;
  std::set<int> sizes;
  Index count = 0;
  Index nodes = 0;
  Index runs = 0;
  int last = 0;
  for (Index cell = 0; cell < types.size(); ++cell)
    if (types[cell] == CellType::Polygon) {
      const int size = mesh.cells.nodeCount(cell);
      ++count;
      nodes += size;
      if (std::exchange(last, size) != size) {
        ++runs;
        sizes.insert(size);
      }
    }
  if (runs == sizeOf(sizes))
    return 0;
  const bool isWasteful = *sizes.begin() < 3 || *sizes.rbegin() * count > 8 * nodes;
  losses.add("polygons sorted by size, as they differ too much to be padded",
             isWasteful ? count : 0);
  return isWasteful ? 0 : *sizes.rbegin();
}

const Field* spareNodesOf(const Mesh& mesh) {
  const Field* field = mesh.cellFields.find(arrays::spareNodes);
  return field != nullptr && field->role != Role::Data && field->values.isInteger() ? field
                                                                                    : nullptr;
}

void convertVertexGroups(Mesh& mesh, Losses& losses) {
  const Buffer<CellType>& types = mesh.cells.types;
  if (std::find(types.begin(), types.end(), CellType::Vertex) == types.end())
    return;
  const std::vector<Buffer<Index>> cells = mesh.cellGroups.members(sizeOf(mesh.groups));
  const std::vector<Buffer<Index>> points = mesh.pointGroups.members(sizeOf(mesh.groups));
  MembershipBuilder builder(mesh.pointCount());
  for (GroupIndex group = 0; group < sizeOf(mesh.groups); ++group) {
    for (const Index point : points[group])
      builder.add(group, point);
    if (cells[group].empty() ||
        std::any_of(cells[group].begin(), cells[group].end(),
                    [&](Index cell) { return types[cell] != CellType::Vertex; }))
      continue;
    mesh.groups[group].holdsPoints = true;
    losses.addNamed("groups of vertex cells saved as groups of points", mesh.groups[group].name);
    for (const Index cell : cells[group])
      builder.add(group, mesh.cells.node(cell, 0));
  }
  mesh.pointGroups = builder.finish();
}

/// Gives back to cells the nodes that their elements had beyond VTK's.
class SpareNodes {
public:
  SpareNodes(const Mesh& mesh, const Origins& origins) : field_(spareNodesOf(mesh)) {
    for (Index point = 0; field_ != nullptr && point < origins.points.size(); ++point)
      nodes_.add(origins.points[point], point + 1);
    nodes_.sort();
  }

  bool has(Index cell) const {
    return field_ != nullptr && field_->values.integer(cell * field_->components) != 0;
  }

  /// Appends to the nodes of a cell. Returns false, and appends nothing, if they are not all there.
  bool append(Index cell, Topology topology, std::vector<Index>& row) const {
    const Index start = cell * field_->components;
    const Index width = field_->values.integer(start);
    const std::optional<CellKind> kind = cellKindOf(topology, width);
    const Index size = sizeOf(row);
    if (!kind || sizeOf(kind->order) != size || width - size >= field_->components)
      return false;
    // Of a node that a filter has copied, it is not known which copy is this cell's.
    for (Index i = 1; i <= width - size; ++i) {
      const Index id = field_->values.integer(start + i);
      row.push_back(nodes_(id) != 0 && nodes_.within({id, 1}).size() == 1 ? nodes_(id) : 0);
    }
    const bool isComplete = std::find(row.begin(), row.end(), 0) == row.end();
    row.resize(isComplete ? width : size);
    return isComplete;
  }

private:
  const Field* field_;
  IdMap nodes_;
};

class Sorter {
public:
  Sorter(const Mesh& mesh, const Origins& origins, Losses& losses)
      : mesh_(mesh), cells_(mesh.cells), spare_(mesh, origins), losses_(losses),
        polygonWidth_(paddedWidth(mesh, losses)) {}

  Numbering sort() {
    for (Index cell = 0; cell < cells_.size(); ++cell)
      add(cell);
    if (!polyhedra_.empty())
      addPolyhedra();

    // Polyhedra were added last, so their faces come before them.
    Numbering numbering{{}, Buffer<Index>(cells_.size()), mesh_.pointCount() + 1};
    for (Block& block : blocks_) {
      block.ids = {numbering.firstSetId,
                   block.isFacesOnly ? block.rows.size() / block.width : block.cells.size()};
      numbering.firstSetId = block.ids.end();
      for (Index i = 0; i < block.cells.size(); ++i)
        numbering.cellIds[block.cells[i]] = block.ids.first + i;
      if (block.topology == Topology::Polyhedron)
        for (Index& face : block.rows)
          face = blocks_[faces_[face].block].ids.first + faces_[face].row;
    }
    numbering.blocks = std::move(blocks_);
    return numbering;
  }

private:
  struct Place {
    Index block;
    Index row;
  };

  Index blockFor(Topology topology, Index width, bool isFacesOnly = false) {
    const auto [entry, isNew] =
        blockOf_.try_emplace({topology, width, isFacesOnly}, sizeOf(blocks_));
    if (isNew)
      blocks_.push_back({topology, width, isFacesOnly});
    return entry->second;
  }

  void add(Index cell) {
    const CellType type = cells_.types[cell];
    const int nodes = cells_.nodeCount(cell);
    if (type == CellType::Polyhedron || type == CellType::Wedge18 || spare_.has(cell)) {
      addUnusual(cell);
      return;
    }
    if (std::pair{type, nodes} != lastKind_) {
      lastKind_ = {type, nodes};
      lastBlock_ =
          blockFor(topologyOf(type).value(),
                   type == CellType::Polygon ? std::max<Index>(nodes, polygonWidth_) : nodes);
    }
    blocks_[lastBlock_].cells.push_back(cell);
  }

  void addUnusual(Index cell) {
    const CellType type = cells_.types[cell];
    Topology topology = topologyOf(type).value();
    std::vector<Index> row;
    if (type == CellType::Polyhedron) {
      topology = Topology::Knife;
      row = knifeCorners(cells_.faces(cell));
    } else if (type != CellType::Polygon) {
      // The prism of 20 nodes is the only element that has the 18 of VTK's wedge.
      const Index nodes = type == CellType::Wedge18 ? 20 : cells_.nodeCount(cell);
      for (const int node : inverse(cellKindOf(topology, nodes).value().order))
        row.push_back(cells_.node(cell, node));
    }
    for (Index& node : row)
      ++node;
    const bool isRestored = spare_.has(cell) && spare_.append(cell, topology, row);
    if (!isRestored && (spare_.has(cell) || type == CellType::Wedge18))
      losses_.add("cells saved without the nodes that VTK or MOAB has no place for");
    if (!isRestored && type == CellType::Wedge18)
      row.resize(infoOf(CellType::Wedge15).nodes);

    if (type == CellType::Polyhedron && row.empty()) {
      polyhedra_.push_back(cell);
      return;
    }
    const Index width = type == CellType::Polygon ? cells_.nodeCount(cell) : sizeOf(row);
    Block& block = blocks_[blockFor(topology, width)];
    block.cells.push_back(cell);
    if (isRestored || topology == Topology::Knife)
      block.rows.append(row);
  }

  /// The index in faces_ of the face on these points, which is at `place` if it is new.
  Index faceOn(std::vector<Index> points, Place place) {
    std::sort(points.begin(), points.end());
    const auto [entry, isNew] = faceOf_.try_emplace(
        std::string(reinterpret_cast<const char*>(points.data()), points.size() * sizeof(Index)),
        sizeOf(faces_));
    if (isNew)
      faces_.push_back(place);
    return entry->second;
  }

  /// A polyhedron uses the mesh's own faces where there are any.
  void addPolyhedra() {
    std::vector<Index> points;
    for (Index block = 0; block < sizeOf(blocks_); ++block)
      for (Index row = 0;
           dimensionOf(blocks_[block].topology) == 2 && row < blocks_[block].cells.size(); ++row) {
        const Index cell = blocks_[block].cells[row];
        cells_.getNodes(cell, points);
        points.resize(cornerCount(cells_.types[cell], cells_.nodeCount(cell)));
        faceOn(points, {block, row});
      }
    std::vector<std::vector<Index>> rows;
    for (const Index cell : polyhedra_) {
      std::vector<Index>& row = rows.emplace_back();
      for (const std::vector<Index>& face : cells_.faces(cell))
        if (!face.empty())
          row.push_back(addFace(face));
    }
    for (Index i = 0; i < polyhedra_.size(); ++i) {
      Block& block = blocks_[blockFor(Topology::Polyhedron, sizeOf(rows[i]))];
      block.cells.push_back(polyhedra_[i]);
      block.rows.append(rows[i]);
    }
  }

  Index addFace(const std::vector<Index>& points) {
    const Index face = faceOn(points, {-1, -1});
    if (faces_[face].block >= 0)
      return face;
    const Index size = sizeOf(points);
    const Index block = blockFor(
        size == 3 ? Topology::Tri : (size == 4 ? Topology::Quad : Topology::Polygon), size, true);
    faces_[face] = {block, blocks_[block].rows.size() / size};
    for (const Index point : points)
      blocks_[block].rows.push_back(point + 1);
    return face;
  }

  const Mesh& mesh_;
  const Cells& cells_;
  SpareNodes spare_;
  Losses& losses_;
  Index polygonWidth_;
  std::vector<Block> blocks_;
  std::map<std::tuple<Topology, Index, bool>, Index> blockOf_;
  std::pair<CellType, int> lastKind_{CellType::Vertex, 0};
  Index lastBlock_ = 0;
  Buffer<Index> polyhedra_;
  std::vector<Place> faces_;
  std::unordered_map<std::string, Index> faceOf_;
};

} // namespace

void conformCells(Mesh& mesh, bool isDagmc, Losses& losses) {
  convertVertexGroups(mesh, losses);
  if (isDagmc && mesh.cells.dimension() == 2)
    splitCells(mesh, isOfDagmc, losses);
  else
    splitCells(mesh, spareNodesOf(mesh) != nullptr ? isElementOrWedge18 : isElement, losses);
}

Numbering numberCells(const Mesh& mesh, const Origins& origins, Losses& losses) {
  return Sorter(mesh, origins, losses).sort();
}

} // namespace meshbridge::h5m
