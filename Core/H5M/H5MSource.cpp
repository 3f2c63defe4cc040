#include "Core/H5M/H5MSource.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Format/Dealing.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Read/ReadMesh.h"
#include "Core/H5M/Read/Survey.h"
#include "Core/H5M/Read/TagArrays.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"

namespace meshbridge::h5m {
namespace {

/// For each cell, the number of its partition. Empty unless the file has several.
Buffer<std::int32_t> partitionsOf(const Regions& regions) {
  const std::vector<std::int32_t> numbers = numbersOfKind(regions.groups(), tags::partition);
  if (std::count_if(numbers.begin(), numbers.end(), [](std::int32_t n) { return n >= 0; }) < 2)
    return {};
  Buffer<std::int32_t> partitions(regions.model().ids.count(Entity::Cell), -1);
  for (GroupIndex group = regions.size() - 1; group >= 0; --group)
    if (numbers[group] >= 0)
      for (const Index set : regions.setsIn(group))
        regions.forMembers(set, Entity::Cell, [&](Range cells) {
          std::fill(partitions.data() + cells.first, partitions.data() + cells.end, numbers[group]);
        });
  return partitions;
}

/// 1 for each chosen cell that one of the sets holds. Empty if there are no sets.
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

/// Reads the chosen cells and all that goes with them.
class MeshReader {
public:
  MeshReader(hdf5::File& file, const Survey& survey, const Request& request, Choice choice)
      : root_(file.root()), survey_(survey), catalog_(survey.catalog), regions_(survey.regions),
        ids_(survey.catalog.model.ids), request_(request), choice_(std::move(choice)) {}

  Mesh read() {
    mesh_.points = readPoints(root_, catalog_);
    mesh_.cells = readCells(root_, catalog_, choice_, mesh_);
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
  void addGroups() {
    mesh_.groups = regions_.groups();
    mesh_.cellGroups = regions_.cellMembership(choice_);
    if (choice_.size() == ids_.count(Entity::Cell)) {
      mesh_.pointGroups = regions_.pointMembership(mesh_.cells, choice_);
    } else {
      const Choice needed = regions_.cellsOfPointGroups();
      mesh_.pointGroups =
          regions_.pointMembership(readCells(root_, catalog_, needed, mesh_), needed);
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
    const Choice points(Range{0, mesh_.pointCount()});
    for (Index i = 0; i < sizeOf(catalog_.model.tags); ++i) {
      const Tag& tag = catalog_.model.tags[i];
      if (!tag.pointArray.empty() && request_.wantsPointArray(tag.pointArray))
        addTagArray(root_, catalog_, i, Entity::Node, points, mesh_.pointFields);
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
      for (Index point = 0; point < values.size() / 2; ++point) {
        values[2 * point] = static_cast<T>(firstId + point);
        values[2 * point + 1] = static_cast<T>(checkNumberOf(firstId + point));
      }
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
  Choice choice_;
  Mesh mesh_;
  Buffer<Index> flipped_;
};

/// Takes out the marked cells, and all points that are then unused, lest they widen the view.
void hideCells(Part& part, const Buffer<std::uint8_t>& marks) {
  Buffer<Index> kept;
  for (Index cell = 0; cell < marks.size(); ++cell)
    if (marks[cell] == 0)
      kept.push_back(cell);
  keepCells(part.mesh, kept);
  keepPoints(part.mesh, usedPoints(part.mesh));
  if (!part.partitions.empty())
    part.partitions = gather(part.partitions, kept);
}

Part readWhole(hdf5::File& file, const Survey& survey, const Request& request,
               const std::vector<Index>& hidden) {
  const Choice all(Range{0, survey.catalog.model.ids.count(Entity::Cell)});
  Part part{MeshReader(file, survey, request, all).read()};
  if (request.pieces > 1)
    part.partitions = partitionsOf(survey.regions);
  if (!hidden.empty())
    hideCells(part, markCells(survey.regions, hidden, all));
  return part;
}

Part readPiece(hdf5::File& file, const Survey& survey, const Request& request) {
  std::vector<CellRun> runs;
  for (const Table& table : survey.catalog.tables)
    if (table.segment.entity == Entity::Cell)
      runs.push_back({table.indices(), table.segment.dimension});
  const Hand hand = dealCells(runs, partitionsOf(survey.regions), request);
  Part part{MeshReader(file, survey, request, hand.cells).read()};
  hand.mark(part);
  return part;
}

} // namespace

H5MSource::H5MSource(std::string path, const Options& options)
    : path_(std::move(path)), hideGraveyard_(options.flag("HideGraveyard")) {}

H5MSource::~H5MSource() = default;

const Survey& H5MSource::surveyOf(hdf5::File& file) {
  if (!survey_ || stamp_ != file.stamp()) {
    survey_ = std::make_unique<Survey>(file);
    stamp_ = file.stamp();
  }
  return *survey_;
}

Description H5MSource::describe(Context& context) {
  if (readHead(path_, 64).starts_with("# vtk DataFile"))
    throw Error(path_,
                "this is a legacy VTK file, which a MOAB built without HDF5 writes under any "
                "name; rename it to .vtk to open it");
  hdf5::File file(path_, context);
  return surveyOf(file).description;
}

Part H5MSource::readMesh(const Request& request, Context& context) {
  hdf5::File file(path_, context);
  const Survey& survey = surveyOf(file);
  const Regions& regions = survey.regions;
  const std::vector<Index> hidden = hideGraveyard_ ? graveyardSets(regions) : std::vector<Index>();
  Part part = request.pieces == 1 || !hidden.empty() ? readWhole(file, survey, request, hidden)
                                                     : readPiece(file, survey, request);
  if (Buffer<Index> ids = volumesLeftOut(regions, request.groups, hidden); !ids.empty())
    part.mesh.meshFields.add({arrays::leftOut, 1, std::move(ids), Role::Bookkeeping});
  return part;
}

} // namespace meshbridge::h5m
