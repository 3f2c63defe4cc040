#include "vtkCompareMeshes.h"

#include "CollectMesh.h"
#include "MeshToGrid.h"
#include "Reporting.h"

#include "Core/Base/Error.h"
#include "Core/Compare/Shown.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

using namespace meshbridge;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

constexpr const char* compareTitle = "Compare Meshes";
enum Port { MeshPort, MissingPort, SummaryPort, FaultyPort, PortCount };

std::vector<double> timesOf(vtkInformationVector* input) {
  vtkInformation* info = input->GetInformationObject(0);
  const double* all = info != nullptr ? info->Get(Pipeline::TIME_STEPS()) : nullptr;
  return {all, all + (all != nullptr ? info->Length(Pipeline::TIME_STEPS()) : 0)};
}

void fillOutputs(ShownComparison shown, vtkInformationVector* outputs) {
  addFields(std::move(shown.summary), vtkTable::GetData(outputs, SummaryPort)->GetRowData());
  meshToGrid(std::move(shown.missing), vtkUnstructuredGrid::GetData(outputs, MissingPort));
  for (const Port port : {MeshPort, FaultyPort}) {
    auto* output = vtkUnstructuredGrid::GetData(outputs, port);
    meshToGrid(std::move(port == MeshPort ? shown.mesh : shown.faulty), output);
    output->GetCellData()->SetActiveScalars(names::status);
  }
}

} // namespace

/// The pipeline gives one time step on each turn. The last turn is for the time that is shown, and
/// is the only one until an input or an option changes.
class vtkCompareMeshes::vtkInternals {
public:
  explicit vtkInternals(vtkCompareMeshes* self) : reporter(self) {}

  bool isShownTurn() const { return !tally || turn >= sizeOf(tally->pairs()); }

  void restart(vtkInformationVector** inputs) {
    times = {timesOf(inputs[0]), timesOf(inputs[1])};
    turn = 0;
    tally.reset();
    if (options.flag("CompareTimeSteps") && std::max(times[0].size(), times[1].size()) > 1)
      tally.emplace(times[0], times[1]);
    reporter.reset();
  }

  /// Every rank must take part in both collections, even if the first fails.
  bool collect(vtkInformationVector** inputs, std::array<Mesh, 2>& meshes, Context& context) {
    bool done = true;
    for (const int port : {0, 1})
      done = reporter.run(compareTitle, context, [&] {
        if (inputs[port]->GetNumberOfInformationObjects() == 0)
          throw Error(compareTitle, "there is no Reference; choose one with Edit > Change Input");
        Losses losses;
        meshes[port] = collectMesh(vtkDataObject::GetData(inputs[port]),
                                   vtkMultiProcessController::GetGlobalController(), losses);
        if (!losses.empty())
          context.warn(compareTitle, std::string(port == 0 ? "the input" : "the reference") +
                                         " is compared with changes: " + losses.summary());
      }) && done;
    return done;
  }

  /// Returns whether this was the last turn, and the meshes are equal.
  bool compare(std::array<Mesh, 2> meshes, vtkInformationVector* outputs, Context& context) {
    if (!isShownTurn()) {
      compareStep(std::move(meshes[0]), std::move(meshes[1]), turn, *tally, options, context);
      return false;
    }
    ShownComparison shown = showComparison(std::move(meshes[0]), std::move(meshes[1]), options,
                                           context, tally ? &tally->verdict() : nullptr);
    const bool isEqual = shown.verdict.isEqual();
    fillOutputs(std::move(shown), outputs);
    return isEqual;
  }

  Options options = compareOptions();
  Reporter reporter;
  std::array<std::vector<double>, 2> times;
  std::optional<StepTally> tally; ///< absent if only the time that is shown counts
  Index turn = 0;
};

vtkStandardNewMacro(vtkCompareMeshes);

vtkCompareMeshes::vtkCompareMeshes() : Internals(std::make_unique<vtkInternals>(this)) {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(PortCount);
}

vtkCompareMeshes::~vtkCompareMeshes() = default;

Options& vtkCompareMeshes::GetOptions() {
  return this->Internals->options;
}

int vtkCompareMeshes::FillInputPortInformation(int port, vtkInformation* info) {
  // The GUI lets one forget the reference, and the executive would then complain on every request.
  if (port == 1)
    info->Set(INPUT_IS_OPTIONAL(), 1);
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkCompareMeshes::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(),
            port == SummaryPort ? "vtkTable" : "vtkUnstructuredGrid");
  return 1;
}

int vtkCompareMeshes::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                         vtkInformationVector*) {
  this->Internals->restart(inputs);
  return 1;
}

int vtkCompareMeshes::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  const vtkInternals& internals = *this->Internals;
  vtkInformation* asked =
      outputs->GetInformationObject(std::max(request->Get(Pipeline::FROM_OUTPUT_PORT()), 0));
  for (const int port : {0, 1}) {
    const std::vector<double>& times = internals.times[port];
    vtkInformation* info = inputs[port]->GetInformationObject(0);
    if (info == nullptr || times.empty())
      continue;
    if (!internals.isShownTurn())
      info->Set(Pipeline::UPDATE_TIME_STEP(),
                times[internals.tally->pairs()[internals.turn][port]]);
    else if (asked->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
      info->Set(Pipeline::UPDATE_TIME_STEP(), asked->Get(Pipeline::UPDATE_TIME_STEP()));
    else if (internals.tally)
      info->Set(Pipeline::UPDATE_TIME_STEP(), times.front());
  }
  return 1;
}

int vtkCompareMeshes::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                  vtkInformationVector* outputs) {
  vtkInternals& internals = *this->Internals;
  auto* controller = vtkMultiProcessController::GetGlobalController();
  // The executive has passed the input's field data on.
  for (int port = 0; port < PortCount; ++port)
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  Context context(internals.reporter.observer());
  std::array<Mesh, 2> meshes;
  bool isEqual = false;
  bool done = internals.collect(inputs, meshes, context);
  if (done && (controller == nullptr || controller->GetLocalProcessId() == 0))
    done = internals.reporter.run(compareTitle, context, [&] {
      isEqual = internals.compare(std::move(meshes), outputs, context);
    });

  if (onAnyRank(!done, controller)) {
    internals.restart(inputs);
  } else if (!internals.isShownTurn()) {
    ++internals.turn;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
    return 1;
  }
  request->Remove(Pipeline::CONTINUE_EXECUTING());
  Fields verdict;
  verdict.add({names::equal, 1, Buffer<std::int32_t>{onAnyRank(isEqual, controller) ? 1 : 0}});
  addFields(std::move(verdict), vtkDataObject::GetData(outputs, MeshPort)->GetFieldData());
  return 1;
}
