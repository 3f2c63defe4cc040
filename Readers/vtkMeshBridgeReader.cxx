#include "vtkMeshBridgeReader.h"

#include "Checklist.h"
#include "MeshToGrid.h"
#include "Reporting.h"

#include "Core/Base/Text.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"

#include <vtkCellData.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>

#include <sys/stat.h>

using namespace meshbridge;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// All that an open file depends on.
struct Opening {
  std::vector<std::string> paths;
  Options options;
  std::vector<std::array<Index, 4>> stamps;

  bool operator==(const Opening&) const = default;
};

std::array<Index, 4> stampOf(const std::string& path) {
  struct stat status {};
  stat(path.c_str(), &status);
  return {static_cast<Index>(status.st_ino), status.st_size, status.st_mtim.tv_sec,
          status.st_mtim.tv_nsec};
}

/// The last step at or before `time`. Times come back rounded from state files and panels.
Index stepAt(const std::vector<double>& times, double time) {
  const auto next = std::lower_bound(times.begin(), times.end(), time);
  if (next == times.begin())
    return 0;
  const bool isNext = next != times.end() && *next - time <= 1e-6 * (*next - *(next - 1));
  return next - times.begin() - (isNext ? 0 : 1);
}

} // namespace

class vtkMeshBridgeReader::vtkInternals {
public:
  vtkInternals(vtkMeshBridgeReader* self, const char* name)
      : format(formatNamed(name)), options(format.readOptions), reporter(self) {
    lists[DimensionList].offer({{"0D"}, {"1D"}, {"2D"}, {"3D"}});
  }

  std::string path() const { return paths.empty() ? format.name + " reader" : paths.front(); }

  /// Opens the files, unless that was done, or failed, with everything as it is now.
  void open() {
    Opening now{paths, options, {}};
    for (const std::string& file : paths)
      now.stamps.push_back(stampOf(file));
    if (opening == now)
      return;
    if (!opening || opening->paths != paths)
      reporter.reset();
    reporter.clear();
    reader.reset();
    grid = nullptr;
    Context context(reporter.observer());
    // Nothing is shown yet: ParaView opens the file before it has set the other properties.
    const bool opened =
        reporter.record(path(), context, [&] { reader.emplace(format, paths, options, context); });
    const bool aborted = !opened && reporter.error().empty();
    opening = aborted ? std::nullopt : std::optional(std::move(now));

    const Description description = reader ? reader->description() : Description();
    lists[PointList].offer(description.pointArrays);
    lists[CellList].offer(description.cellArrays);
    std::vector<ArrayInfo> groups;
    groups.reserve(description.groups.size());
    for (const std::string& name : description.groups)
      groups.push_back({name, false});
    lists[GroupList].offer(std::move(groups));
  }

  Request request(vtkInformation* info, Context& context) const {
    Request result;
    result.skippedPointArrays = lists[PointList].unticked();
    result.skippedCellArrays = lists[CellList].unticked();
    result.groups = lists[GroupList].chosen();
    const Checklist& dimensions = lists[DimensionList];
    for (int dimension = 0; dimension < dimensions.size(); ++dimension)
      result.dimensions.at(dimension) = dimensions.isTicked(dimensions.name(dimension));
    for (const std::string& name : dimensions.chosen())
      if (!dimensions.offers(name))
        context.warn(path(), "Dimensions takes 0D, 1D, 2D and 3D, not " + excerpt(name));
    if (info->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
      result.step = stepAt(reader->description().times, info->Get(Pipeline::UPDATE_TIME_STEP()));
    if (info->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1) {
      result.pieces = info->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
      result.piece = info->Get(Pipeline::UPDATE_PIECE_NUMBER());
    }
    return result;
  }

  /// Reads the mesh, unless only the time has changed, and then the fields of the step.
  void read(const Request& request, vtkUnstructuredGrid* output, Context& context) {
    const Description& description = reader->description();
    Request steady = request;
    steady.step = description.meshChanges ? request.step : 0;
    if (!grid || gridRequest != steady) {
      grid = nullptr;
      auto fresh = vtkSmartPointer<vtkUnstructuredGrid>::New();
      meshToGrid(reader->readMesh(request, context), fresh);
      grid = fresh;
      gridRequest = steady;
    }
    StepFields step = reader->readStep(request, context);
    output->ShallowCopy(grid);
    addFields(std::move(step.pointFields), output->GetPointData());
    addFields(std::move(step.cellFields), output->GetCellData());
    if (!description.times.empty())
      output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(),
                                    description.times[request.step]);
    if (description.times.size() < 2)
      grid = nullptr;
  }

  const Format& format;
  std::vector<std::string> paths;
  Options options;
  std::array<Checklist, 4> lists;
  vtkNew<vtkStringArray> groupNames;
  Reporter reporter;
  std::optional<Opening> opening;
  std::optional<Reader> reader;
  vtkSmartPointer<vtkUnstructuredGrid> grid;
  Request gridRequest;
};

vtkMeshBridgeReader::vtkMeshBridgeReader(const char* format)
    : Internals(std::make_unique<vtkInternals>(this, format)) {
  this->SetNumberOfInputPorts(0);
}

vtkMeshBridgeReader::~vtkMeshBridgeReader() = default;

void vtkMeshBridgeReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  for (const std::string& path : this->Internals->paths)
    os << indent << "FileName: " << path << "\n";
  os << indent << "FixInvertedCells: " << this->FixInvertedCells << "\n";
}

void vtkMeshBridgeReader::SetFileName(const char* name) {
  if (name != nullptr && this->Internals->paths == std::vector<std::string>{name})
    return;
  this->RemoveAllFileNames();
  this->AddFileName(name);
}

const char* vtkMeshBridgeReader::GetFileName() {
  return this->Internals->paths.empty() ? nullptr : this->Internals->paths.front().c_str();
}

void vtkMeshBridgeReader::AddFileName(const char* name) {
  if (name != nullptr && *name != '\0')
    this->Internals->paths.emplace_back(name);
  this->Modified();
}

void vtkMeshBridgeReader::RemoveAllFileNames() {
  this->Internals->paths.clear();
  this->Modified();
}

int vtkMeshBridgeReader::CanReadFile(const char* name) {
  try {
    return name != nullptr && this->Internals->format.canRead(name) ? 1 : 0;
  } catch (const std::exception&) {
    return 0;
  }
}

void vtkMeshBridgeReader::Reload() {
  this->Internals->opening.reset();
  this->Modified();
}

const char* vtkMeshBridgeReader::GetLastError() {
  return this->Internals->reporter.error().c_str();
}

const char* vtkMeshBridgeReader::GetLastWarnings() {
  return this->Internals->reporter.warnings().c_str();
}

Options& vtkMeshBridgeReader::GetOptions() {
  return this->Internals->options;
}

vtkStringArray* vtkMeshBridgeReader::GetGroupNames() {
  const Checklist& groups = this->Internals->lists[GroupList];
  vtkStringArray* names = this->Internals->groupNames;
  names->SetNumberOfValues(groups.size());
  for (int i = 0; i < groups.size(); ++i)
    names->SetValue(i, groups.name(i));
  return names;
}

int vtkMeshBridgeReader::GetListSize(List list) {
  return this->Internals->lists.at(list).size();
}

const char* vtkMeshBridgeReader::GetListName(List list, int index) {
  return this->Internals->lists.at(list).name(index);
}

int vtkMeshBridgeReader::GetListStatus(List list, const char* name) {
  return name != nullptr && this->Internals->lists.at(list).isTicked(name) ? 1 : 0;
}

void vtkMeshBridgeReader::SetListStatus(List list, const char* name, int on) {
  if (name != nullptr && this->Internals->lists.at(list).tick(name, on != 0))
    this->Modified();
}

void vtkMeshBridgeReader::ResetList(List list) {
  if (this->Internals->lists.at(list).forgetChoices(!this->Internals->opening))
    this->Modified();
}

// Both passes return 1 even after an error, lest the executive add an error of its own.
int vtkMeshBridgeReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                            vtkInformationVector* outputs) {
  vtkInternals& internals = *this->Internals;
  // ParaView asks for information before it has set a file name.
  if (!internals.paths.empty())
    internals.open();
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  if (internals.reader && !internals.reader->description().times.empty()) {
    const std::vector<double>& times = internals.reader->description().times;
    const std::array range{times.front(), times.back()};
    info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    info->Set(Pipeline::TIME_RANGE(), range.data(), 2);
  }
  return 1;
}

int vtkMeshBridgeReader::RequestData(vtkInformation*, vtkInformationVector**,
                                     vtkInformationVector* outputs) {
  vtkInternals& internals = *this->Internals;
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(info);
  if (internals.paths.empty() || !internals.opening)
    internals.open();
  if (internals.reader) {
    internals.reporter.clearError();
    Context context(internals.reporter.observer());
    const bool done = internals.reporter.record(internals.path(), context, [&] {
      Request request = internals.request(info, context);
      request.fixInvertedCells = this->FixInvertedCells;
      if (request.piece >= 0 && request.piece < request.pieces)
        internals.read(request, output, context);
    });
    if (!done)
      output->Initialize();
  }
  internals.reporter.show();
  this->SetErrorCode(internals.reporter.error().empty() ? vtkErrorCode::NoError
                                                        : vtkErrorCode::FileFormatError);
  return 1;
}
