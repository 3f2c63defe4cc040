#include "vtkMeshBridgeWriter.h"

#include "CollectMesh.h"
#include "ControllerLink.h"
#include "Reporting.h"
#include "Upstream.h"

#include "Core/Base/Error.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"

#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace meshbridge;
using Pipeline = vtkStreamingDemandDrivenPipeline;

class vtkMeshBridgeWriter::vtkInternals {
public:
  vtkInternals(vtkMeshBridgeWriter* self, const char* name)
      : format(formatNamed(name)), options(writeOptionsOf(format)), reporter(self) {}

  bool isLastTurn() const { return turn + 1 >= steps.size(); }

  void requestInput(vtkInformation* info) {
    const double* all = info->Get(Pipeline::TIME_STEPS());
    times.assign(all, all + (all != nullptr ? info->Length(Pipeline::TIME_STEPS()) : 0));
    steps = stepsToWrite(options, sizeOf(times));
    if (turn < steps.size())
      info->Set(Pipeline::UPDATE_TIME_STEP(), times[steps[turn]]);
    if (auto* controller = vtkMultiProcessController::GetGlobalController()) {
      info->Set(Pipeline::UPDATE_PIECE_NUMBER(), controller->GetLocalProcessId());
      info->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), controller->GetNumberOfProcesses());
      info->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
    }
  }

  void writeStep(vtkMeshBridgeWriter* self, vtkMultiProcessController* controller) {
    const bool isUnread = hasFailedInput(self, controller);
    if (link->size() > 1 && !gathers && !isUnread) {
      if (writeParts(self))
        return;
      // The steps so far are saved anew.
      gathers = true;
      writer.reset();
      restarts = turn > 0;
      if (restarts)
        return;
    }
    Losses losses;
    Mesh mesh = collectMesh(self->GetInput(), controller, losses, joiningFor(options));
    if (link->rank() != 0)
      return;
    if (isUnread || (mesh.pointCount() == 0 && hasBlankReader(self)))
      throw Error(path, "nothing was saved, because the input could not be read");
    if (!writer)
      writer.emplace(format, path, options, *context);
    write(std::move(mesh), std::move(losses), true);
  }

  /// Returns false if the mesh must be gathered instead. Only rank 0 reports.
  bool writeParts(vtkMeshBridgeWriter* self) {
    const Team team(*link);
    try {
      team.run([&] {
        if (!writer)
          writer.emplace(format, path, options, team.isRoot() ? *context : unheard.emplace(), team);
        Losses losses;
        Mesh piece = collectPiece(self->GetInput(), team, losses);
        write(std::move(piece), std::move(losses), team.isRoot());
      });
    } catch (const NeedsWholeMesh&) {
      return false;
    } catch (const Error&) {
      if (team.isRoot())
        throw;
    }
    return true;
  }

  void write(Mesh mesh, Losses losses, bool reportsSteps) {
    if (!steps.empty())
      mesh.time = times[steps[turn]];
    else if (times.empty())
      mesh.time.reset();
    requireSteps(options, sizeOf(times), path);
    if (steps.empty() && !isCalledForEachStep && reportsSteps)
      reportUnsavedSteps(options, sizeOf(times), losses);
    writer->write(std::move(mesh), std::move(losses));
    if (isLastTurn())
      writer->finish();
  }

  const Format& format;
  std::string path;
  Options options;
  Reporter reporter;
  std::vector<double> times;
  std::vector<Index> steps; ///< to write, one on each turn; empty for the one that is shown
  std::size_t turn = 0;
  bool isCalledForEachStep = false;
  bool gathers = false; ///< the ranks have found that they cannot write parts
  bool restarts = false;
  std::optional<ControllerLink> link;
  std::optional<Context> context;
  std::optional<Context> unheard;
  std::optional<Writer> writer;
};

vtkMeshBridgeWriter::vtkMeshBridgeWriter(const char* format)
    : Internals(std::make_unique<vtkInternals>(this, format)) {}

vtkMeshBridgeWriter::~vtkMeshBridgeWriter() = default;

void vtkMeshBridgeWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->GetFileName() << "\n";
  os << indent << "Strict: " << this->GetStrict() << "\n";
  os << indent << "GroupArray: " << this->GetGroupArray() << "\n";
}

void vtkMeshBridgeWriter::SetFileName(const char* name) {
  this->Internals->path = name != nullptr ? name : "";
  this->Modified();
}

const char* vtkMeshBridgeWriter::GetFileName() {
  return this->Internals->path.c_str();
}

void vtkMeshBridgeWriter::SetCalledForEachStep(bool value) {
  this->Internals->isCalledForEachStep = value;
}

const char* vtkMeshBridgeWriter::GetLastError() {
  return this->Internals->reporter.error().c_str();
}

const char* vtkMeshBridgeWriter::GetLastWarnings() {
  return this->Internals->reporter.warnings().c_str();
}

Options& vtkMeshBridgeWriter::GetOptions() {
  return this->Internals->options;
}

int vtkMeshBridgeWriter::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

vtkTypeBool vtkMeshBridgeWriter::ProcessRequest(vtkInformation* request,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) == 0)
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  this->Internals->requestInput(inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkMeshBridgeWriter::RequestData(vtkInformation* request, vtkInformationVector**,
                                     vtkInformationVector*) {
  vtkInternals& internals = *this->Internals;
  if (internals.turn == 0) {
    internals.reporter.reset();
    internals.context.emplace(internals.reporter.observer());
    internals.link.emplace(vtkMultiProcessController::GetGlobalController());
  }
  this->WriteData();
  const bool restarts = std::exchange(internals.restarts, false);
  if (this->GetErrorCode() == vtkErrorCode::NoError && (restarts || !internals.isLastTurn())) {
    internals.turn = restarts ? 0 : internals.turn + 1;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    internals.turn = 0;
    internals.gathers = false;
    internals.writer.reset();
    request->Remove(Pipeline::CONTINUE_EXECUTING());
  }
  // Returning 0 would have the executive add an error of its own.
  return 1;
}

void vtkMeshBridgeWriter::WriteData() {
  vtkInternals& internals = *this->Internals;
  auto* controller = vtkMultiProcessController::GetGlobalController();
  int done = internals.reporter.run(internals.path, *internals.context,
                                    [&] { internals.writeStep(this, controller); })
                 ? 1
                 : 0;
  if (controller != nullptr && controller->GetNumberOfProcesses() > 1)
    controller->Broadcast(&done, 1, 0);
  this->SetErrorCode(done != 0 ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
}
