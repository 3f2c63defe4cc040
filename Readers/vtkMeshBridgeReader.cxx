#include "vtkMeshBridgeReader.h"

#include "Compatibility.h"
#include "Reporting.h"
#include "ShownMesh.h"

#include "Core/Format/Registry.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

using namespace meshbridge;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

Demand demandOf(vtkInformation* info) {
  Demand demand{{},
                info->Get(Pipeline::UPDATE_PIECE_NUMBER()),
                std::max(info->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), 1),
                info->Get(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS())};
  if (info->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
    demand.time = info->Get(Pipeline::UPDATE_TIME_STEP());
  if (demand.pieces == 1)
    demand.piece = 0;
  return demand;
}

void describePicture(const Presentation& presentation, vtkStringArray* words) {
  words->Reset();
  words->InsertNextValue(presentation.colorsPoints ? "POINTS" : "CELLS");
  words->InsertNextValue(presentation.colorArray);
  for (const Index block : presentation.hiddenBlocks)
    words->InsertNextValue(std::to_string(block));
}

} // namespace

class vtkMeshBridgeReader::vtkInternals {
public:
  vtkInternals(vtkMeshBridgeReader* self, const char* name)
      : format(formatNamed(name)), session(format, wedgeSense()), paths(session.paths()),
        reporter(self) {}

  std::string path() const { return paths.empty() ? format.name + " reader" : paths.front(); }
  Checklist& list(List which) { return session.list(static_cast<ReadSession::List>(which)); }

  /// Nothing is shown yet: ParaView opens the file before it has set the other properties.
  void open() {
    if (!session.needsOpening())
      return;
    session.hasOtherPaths() ? reporter.reset() : reporter.clear();
    mesh.clear();
    Context context(reporter.observer());
    reporter.record(path(), context, [&] { session.open(context); });
  }

  bool read(const Demand& demand, vtkDataObject* output) {
    reporter.clearError();
    Context context(reporter.observer());
    return reporter.record(path(), context, [&] {
      if (demand.piece < 0 || demand.piece >= demand.pieces)
        return;
      Frame frame = session.read(demand, context);
      describePicture(frame.presentation, firstPicture);
      mesh.show(std::move(frame), output);
    });
  }

  const Format& format;
  ReadSession session;
  std::vector<std::string>& paths;
  Reporter reporter;
  ShownMesh mesh;
  vtkNew<vtkStringArray> groupNames;
  vtkNew<vtkStringArray> firstPicture;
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
  os << indent << "FixInvertedCells: " << this->GetFixInvertedCells() << "\n";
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
  return name != nullptr && canRead(this->Internals->format, name) ? 1 : 0;
}

void vtkMeshBridgeReader::Reload() {
  this->Internals->session.reload();
  this->Modified();
}

const char* vtkMeshBridgeReader::GetLastError() {
  return this->Internals->reporter.error().c_str();
}

const char* vtkMeshBridgeReader::GetLastWarnings() {
  return this->Internals->reporter.warnings().c_str();
}

Options& vtkMeshBridgeReader::GetOptions() {
  return this->Internals->session.options();
}

vtkStringArray* vtkMeshBridgeReader::GetGroupNames() {
  const Checklist& groups = this->Internals->list(GroupList);
  vtkStringArray* names = this->Internals->groupNames;
  // ParaView asks several times, and a file may have very many.
  if (names->GetNumberOfValues() != groups.size())
    names->SetNumberOfValues(groups.size());
  vtkStdString* values = names->GetPointer(0);
  for (int i = 0; i < groups.size(); ++i)
    values[i].assign(groups.name(i));
  names->DataChanged();
  return names;
}

int vtkMeshBridgeReader::GetListSize(List list) {
  return this->Internals->list(list).size();
}

const char* vtkMeshBridgeReader::GetListName(List list, int index) {
  return this->Internals->list(list).name(index);
}

int vtkMeshBridgeReader::GetListStatus(List list, const char* name) {
  return name != nullptr && this->Internals->list(list).isTicked(name) ? 1 : 0;
}

void vtkMeshBridgeReader::SetListStatus(List list, const char* name, int on) {
  if (name != nullptr && this->Internals->list(list).tick(name, on != 0))
    this->Modified();
}

void vtkMeshBridgeReader::ResetList(List list) {
  if (this->Internals->list(list).forgetChoices(!this->Internals->session.wasOpened()))
    this->Modified();
}

vtkStringArray* vtkMeshBridgeReader::GetFirstPicture() {
  return this->Internals->firstPicture;
}

int vtkMeshBridgeReader::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

vtkTypeBool vtkMeshBridgeReader::ProcessRequest(vtkInformation* request,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  if (request->Has(Pipeline::REQUEST_DATA_OBJECT()) == 0)
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  vtkInformation* info = outputs->GetInformationObject(0);
  const bool givesBlocks = this->Internals->session.givesBlocks();
  if (givesBlocks && vtkPartitionedDataSetCollection::GetData(info) == nullptr)
    info->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPartitionedDataSetCollection>());
  else if (!givesBlocks && vtkUnstructuredGrid::GetData(info) == nullptr)
    info->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkUnstructuredGrid>());
  return 1;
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
  if (const std::vector<double>& times = internals.session.times(); !times.empty()) {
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
  vtkDataObject* output = vtkDataObject::GetData(info);
  internals.open();
  const bool done = internals.session.isOpen() && internals.read(demandOf(info), output);
  if (!done)
    ShownMesh::showNothing(output);
  internals.reporter.show();
  const bool wasAborted = !done && internals.reporter.error().empty();
  this->SetErrorCode(done ? vtkErrorCode::NoError
                          : (wasAborted ? vtkErrorCode::UserError : vtkErrorCode::FileFormatError));
  return 1;
}
