#include "Core/H5M/H5MSource.h"

#include "Core/Base/Error.h"
#include "Core/Format/Dealing.h"
#include "Core/Format/Ranks/Excerpts.h"
#include "Core/H5M/Read/MeshReader.h"
#include "Core/H5M/Read/ReadMesh.h"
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

void noteVolumesLeftOut(const Regions& regions, const Request& request,
                        const std::vector<Index>& hidden, Mesh& mesh) {
  if (Buffer<Index> ids = volumesLeftOut(regions, request.groups, hidden); !ids.empty())
    mesh.meshFields.add({arrays::leftOut, 1, std::move(ids), Role::Bookkeeping});
}

/// Each call opens the file anew, as the work that an open file may cause is limited.
class H5MExcerpts : public Excerpts {
public:
  H5MExcerpts(const std::string& path, const Survey& survey, const Request& request,
              Context& context)
      : path_(path), survey_(survey), request_(request), context_(context) {}

  Index pointCount() const override { return survey_.catalog.model.ids.count(Entity::Node); }
  Index cellCount() const override { return survey_.catalog.model.ids.count(Entity::Cell); }

  Choice deal(const Request& request) override {
    std::vector<CellRun> runs;
    for (const Table& table : survey_.catalog.tables)
      if (table.segment.entity == Entity::Cell)
        runs.push_back({table.indices(), table.segment.dimension});
    return dealCells(runs, partitionsOf(survey_.regions), request);
  }

  Cells readCells(const Choice& cells) override {
    hdf5::File file(path_, context_);
    return readChosenCells(file, survey_, cells);
  }

  Mesh read(const Choice& cells, const Choice& points) override {
    hdf5::File file(path_, context_);
    Mesh mesh = readChosen(file, survey_, request_, cells, points);
    noteVolumesLeftOut(survey_.regions, request_, {}, mesh);
    return mesh;
  }

private:
  const std::string& path_;
  const Survey& survey_;
  const Request& request_;
  Context& context_;
};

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
  const IdSpace& ids = survey.catalog.model.ids;
  const Choice cells({0, ids.count(Entity::Cell)});
  Part part{readChosen(file, survey, request, cells, Choice({0, ids.count(Entity::Node)}))};
  if (request.pieces > 1)
    part.partitions = partitionsOf(regions);
  if (!hidden.empty())
    hideCells(part, markCells(regions, hidden, cells));
  noteVolumesLeftOut(regions, request, hidden, part.mesh);
  return part;
}

std::shared_ptr<Excerpts> H5MSource::excerpts(const Request& request, Context& context) {
  hdf5::File file(path_, context);
  const Survey& survey = surveyOf(file);
  const auto hasSpareNodes = [](const Table& table) { return spareNodesOf(table) > 0; };
  if ((hideGraveyard_ && !graveyardSets(survey.regions).empty()) ||
      (request.fixInvertedCells && std::ranges::any_of(survey.catalog.tables, hasSpareNodes)))
    return nullptr;
  return std::make_shared<H5MExcerpts>(path_, survey, request, context);
}

} // namespace meshbridge::h5m
