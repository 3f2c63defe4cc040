#include "Core/H5M/Read/MeshReader.h"

#include "Core/Base/Parallel.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Read/ReadMesh.h"
#include "Core/H5M/Read/TagArrays.h"
#include "Core/Operations/Measure.h"

namespace meshbridge::h5m {
namespace {

/// All nodes if there are polyhedra, whose faces are turned by their positions; else none.
Mesh nodesOfPolyhedra(const hdf5::Object& root, const Catalog& catalog) {
  const bool hasAny = std::ranges::any_of(
      catalog.tables, [](const Table& table) { return table.topology == Topology::Polyhedron; });
  const Choice nodes({0, hasAny ? catalog.model.ids.count(Entity::Node) : 0});
  return {readPoints(root, catalog, nodes)};
}

class MeshReader {
public:
  MeshReader(hdf5::File& file, const Survey& survey, const Request& request, const Choice& choice,
             const Choice& nodes)
      : root_(file.root()), survey_(survey), catalog_(survey.catalog), regions_(survey.regions),
        ids_(survey.catalog.model.ids), request_(request), choice_(choice), nodes_(nodes) {}

  Mesh read() {
    mesh_.points = readPoints(root_, catalog_, nodes_);
    mesh_.cells = cellsOf(choice_);
    addGroups();
    flipFaces();
    addGroupArrays();
    addTagArrays();
    addSpareNodes();
    if (survey_.needsNodeIds)
      addNodeIds();
    if (survey_.needsCellIds)
      addCellIds();
    mesh_.meshFields = survey_.meshFields;
    addModelFields(regions_, survey_.needsCellIds, survey_.meshNames, mesh_.meshFields);
    return std::move(mesh_);
  }

private:
  Cells cellsOf(const Choice& choice) const {
    return nodes_.size() == ids_.count(Entity::Node)
               ? readCells(root_, catalog_, choice, mesh_)
               : readCells(root_, catalog_, choice, nodesOfPolyhedra(root_, catalog_));
  }

  void addGroups() {
    mesh_.groups = regions_.groups();
    mesh_.cellGroups = regions_.cellMembership(choice_);
    if (choice_.size() == ids_.count(Entity::Cell)) {
      mesh_.pointGroups = regions_.pointMembership(mesh_.cells, choice_, nodes_);
    } else {
      const Choice needed = regions_.cellsOfPointGroups();
      mesh_.pointGroups = regions_.pointMembership(cellsOf(needed), needed, nodes_);
    }
  }

  void flipFaces() {
    const Buffer<std::uint8_t> marks =
        markCells(regions_, reversedSets(regions_, request_.groups), choice_);
    for (Index cell = 0; cell < marks.size(); ++cell)
      if (marks[cell] != 0 && meshbridge::dimensionOf(mesh_.cells.types[cell]) < 3) {
        mesh_.cells.flip(cell);
        flipped_.push_back(cell);
      }
  }

  void addGroupArrays() {
    for (const GroupArray& array : survey_.pointArrays)
      if (request_.wantsPointArray(array.name))
        mesh_.pointFields.add({array.name, 1,
                               lookUp(mesh_.pointGroups, mesh_.pointCount(), array.valueOfGroup),
                               Role::Bookkeeping});
    for (const GroupArray& array : survey_.cellArrays) {
      if (!request_.wantsCellArray(array.name))
        continue;
      Buffer<std::int32_t> values = lookUp(mesh_.cellGroups, mesh_.cellCount(), array.valueOfGroup);
      if (!array.reversed.empty() && !flipped_.empty()) {
        const Buffer<std::int32_t> other = lookUp(mesh_.cellGroups, values.size(), array.reversed);
        for (const Index cell : flipped_)
          values[cell] = other[cell];
      }
      mesh_.cellFields.add({array.name, 1, std::move(values), Role::Bookkeeping});
    }
  }

  void addTagArrays() {
    for (Index i = 0; i < sizeOf(catalog_.model.tags); ++i) {
      const Tag& tag = catalog_.model.tags[i];
      if (!tag.pointArray.empty() && request_.wantsPointArray(tag.pointArray))
        addTagArray(root_, catalog_, i, Entity::Node, nodes_, mesh_.pointFields);
      if (!tag.cellArray.empty() && request_.wantsCellArray(tag.cellArray))
        addTagArray(root_, catalog_, i, Entity::Cell, choice_, mesh_.cellFields);
    }
  }

  void addSpareNodes() {
    std::optional<Field> spare = readSpareNodes(root_, catalog_, choice_);
    if (!spare)
      return;
    // Mending a cell would leave them in the wrong order. Without ids, a save reports their loss.
    if (request_.fixInvertedCells)
      for (const Index cell : invertedCells(mesh_))
        std::fill_n(&spare->values.as<Index>()[cell * spare->components + 1], spare->components - 1,
                    0);
    mesh_.cellFields.add(std::move(*spare));
  }

  void addNodeIds() {
    const Index firstId = ids_.firstId(Entity::Node);
    IndexArray(2 * mesh_.pointCount(), ids_.lastId()).visit([&]<class T>(Buffer<T>& values) {
      nodes_.forEach(nodes_.hull(), [&](Range chosen, Index point) {
        for (Index id = firstId + chosen.first; id < firstId + chosen.end; ++id, ++point) {
          values[2 * point] = static_cast<T>(id);
          values[2 * point + 1] = static_cast<T>(checkNumberOf(id));
        }
      });
      mesh_.pointFields.add({arrays::nodeIds, 2, std::move(values), Role::Bookkeeping});
    });
  }

  /// A flipped cell has the negative of its id.
  void addCellIds() {
    IndexArray(choice_.size(), ids_.lastId()).visit([&]<class T>(Buffer<T>& values) {
      for (const Table& table : catalog_.tables) {
        if (table.segment.entity != Entity::Cell)
          continue;
        const Index shift = table.segment.ids.first - table.segment.firstIndex;
        choice_.forEach(table.indices(), [&](Range chosen, Index place) {
          parallelFor(chosen.size(), 1 << 19, [&](Index first, Index end) {
            for (Index i = first; i < end; ++i)
              values[place + i] = static_cast<T>(shift + chosen.first + i);
          });
        });
      }
      for (const Index cell : flipped_)
        values[cell] = -values[cell];
      mesh_.cellFields.add({arrays::cellIds, 1, std::move(values), Role::Bookkeeping});
    });
  }

  hdf5::Object root_;
  const Survey& survey_;
  const Catalog& catalog_;
  const Regions& regions_;
  const IdSpace& ids_;
  const Request& request_;
  const Choice& choice_;
  const Choice& nodes_;
  Mesh mesh_;
  Buffer<Index> flipped_;
};

} // namespace

Mesh readChosen(hdf5::File& file, const Survey& survey, const Request& request, const Choice& cells,
                const Choice& nodes) {
  return MeshReader(file, survey, request, cells, nodes).read();
}

Cells readChosenCells(hdf5::File& file, const Survey& survey, const Choice& cells) {
  const hdf5::Object root = file.root();
  return readCells(root, survey.catalog, cells, nodesOfPolyhedra(root, survey.catalog));
}

Buffer<std::uint8_t> markCells(const Regions& regions, const std::vector<Index>& sets,
                               const Choice& choice) {
  Buffer<std::uint8_t> marks(sets.empty() ? 0 : choice.size(), 0);
  for (const Index set : sets)
    regions.forMembers(set, Entity::Cell, [&](Range cells) {
      choice.forEach(cells, [&](Range chosen, Index place) {
        std::fill_n(marks.data() + place, chosen.size(), 1);
      });
    });
  return marks;
}

} // namespace meshbridge::h5m
