#include "Core/H5M/Write/Numbering.h"

#include "Core/Base/Parallel.h"
#include "Core/H5M/Conventions.h"
#include "Core/Model/Runs.h"
#include "Core/Operations/Split.h"

#include <numeric>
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
  if (mesh.origin != "H5M" || !mesh.cells.has(CellType::Polygon))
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

/// By group, the numbers of the points of its vertex cells. None for a group with other cells.
std::vector<Buffer<Index>> pointsOfVertexGroups(const Mesh& mesh, const Spread& spread) {
  constexpr Index otherCell = -1;
  Buffer<std::array<Index, 2>> marks;
  std::vector<bool> hasOthers(mesh.groups.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    for (const GroupIndex group : mesh.cellGroups.groupsOf(cell))
      if (mesh.cells.types[cell] == CellType::Vertex) {
        marks.push_back({group, spread.numberOf(mesh.cells.node(cell, 0))});
      } else if (!hasOthers[group]) {
        hasOthers[group] = true;
        marks.push_back({group, otherCell});
      }
  std::vector<Buffer<Index>> points(mesh.groups.size());
  for (const auto& [group, point] : spread.team.gather(std::move(marks)))
    points[group].push_back(point);
  for (Buffer<Index>& own : points)
    if (std::ranges::count(own, otherCell) > 0)
      own = {};
  return points;
}

void convertVertexGroups(Mesh& mesh, const Spread& spread, Losses& losses) {
  if (!spread.team.any(mesh.cells.has(CellType::Vertex)))
    return;
  const std::vector<Buffer<Index>> added = pointsOfVertexGroups(mesh, spread);
  const std::vector<Buffer<Index>> points = mesh.pointGroups.members(sizeOf(mesh.groups));
  MembershipBuilder builder(mesh.pointCount());
  for (GroupIndex group = 0; group < sizeOf(mesh.groups); ++group) {
    for (const Index point : points[group])
      builder.add(group, point);
    if (added[group].empty())
      continue;
    mesh.groups[group].holdsPoints = true;
    losses.addNamed("groups of vertex cells saved as groups of points", mesh.groups[group].name);
    for (const Index number : added[group])
      if (const Index point = spread.find(number); point >= 0)
        builder.add(group, point);
  }
  mesh.pointGroups = builder.finish();
}

/// Gives each rank the blocks of all, in the order in which they first appear.
void uniteBlocks(std::vector<Block>& blocks, const Team& team) {
  using Key = std::array<Index, 2>;
  std::vector<Key> keys;
  keys.reserve(blocks.size());
  for (const Block& block : blocks)
    keys.push_back({static_cast<Index>(block.topology), block.width});
  std::vector<Block> own = std::exchange(blocks, {});
  for (const Key& key : uniteKeys(team, keys)) {
    const auto found = std::find(keys.begin(), keys.end(), key);
    blocks.push_back(found != keys.end() ? std::move(own[found - keys.begin()])
                                         : Block{static_cast<Topology>(key[0]), key[1]});
  }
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

  Numbering sort(Spread spread) {
    const Team team = spread.team;
    team.require(spareNodesOf(mesh_) == nullptr &&
                 (mesh_.origin != "H5M" || !cells_.has(CellType::Polygon)));
    Runs(cells_.size()).by(cells_.types).forEach([&](Index first, Index end) {
      addRun(first, end);
    });
    if (!polyhedra_.empty())
      addPolyhedra();
    if (!team.isAlone())
      uniteBlocks(blocks_, team);

    // Polyhedra were added last, so their faces come before them.
    Numbering numbering{{}, spread.slotOfPoints(mesh_).total + 1, std::move(spread)};
    for (Block& block : blocks_) {
      block.slot =
          team.slot(block.isFacesOnly ? block.rows.size() / block.width : block.cells.size());
      block.ids = {numbering.firstSetId, block.slot.total};
      numbering.firstSetId = block.ids.end();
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

  void addRun(Index first, Index end) {
    const CellType type = cells_.types[first];
    const bool isPlain =
        infoOf(type).nodes > 0 && type != CellType::Wedge18 && spareNodesOf(mesh_) == nullptr;
    for (Index cell = first; cell < (isPlain ? first + 1 : end); ++cell)
      add(cell);
    if (!isPlain)
      return;
    Buffer<Index>& listed = blocks_[lastBlock_].cells;
    const Index start = listed.size() - 1;
    listed.resize(start + end - first);
    parallelFor(end - first, 1 << 18, [&](Index from, Index to) {
      std::iota(&listed[start] + from, &listed[start] + to, first + from);
    });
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

Buffer<Index> Numbering::cellIds() const {
  Index count = 0;
  for (const Block& block : blocks)
    count += block.cells.size();
  Buffer<Index> ids(count);
  for (const Block& block : blocks)
    for (Index row = 0; row < block.cells.size(); ++row)
      ids[block.cells[row]] = block.ids.first + block.slot.before + row;
  return ids;
}

void conformCells(Mesh& mesh, bool isDagmc, Losses& losses, const Spread& spread) {
  convertVertexGroups(mesh, spread, losses);
  const CellFilter accepts = spareNodesOf(mesh) != nullptr ? isElementOrWedge18 : isElement;
  splitCells(mesh, isDagmc && mesh.cells.dimension() == 2 ? isOfDagmc : accepts, spread.team,
             losses);
}

Numbering numberCells(const Mesh& mesh, const Origins& origins, Losses& losses, Spread spread) {
  return Sorter(mesh, origins, losses).sort(std::move(spread));
}

} // namespace meshbridge::h5m
