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
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

using namespace meshbridge;

namespace {

enum Port { MeshPort, MissingPort, SummaryPort, PortCount };

/// Returns whether the meshes are equal.
bool compare(Mesh input, Mesh reference, const Options& options, vtkInformationVector* outputs,
             Context& context) {
  ShownComparison shown = showComparison(std::move(input), std::move(reference), options, context);
  addFields(std::move(shown.summary), vtkTable::GetData(outputs, SummaryPort)->GetRowData());
  meshToGrid(std::move(shown.missing), vtkUnstructuredGrid::GetData(outputs, MissingPort));
  auto* output = vtkUnstructuredGrid::GetData(outputs, MeshPort);
  meshToGrid(std::move(shown.mesh), output);
  output->GetCellData()->SetActiveScalars(names::status);
  return shown.isEqual;
}

} // namespace

vtkStandardNewMacro(vtkCompareMeshes);

vtkCompareMeshes::vtkCompareMeshes() : Settings(std::make_unique<Options>(compareOptions())) {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(PortCount);
}

vtkCompareMeshes::~vtkCompareMeshes() = default;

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

int vtkCompareMeshes::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                  vtkInformationVector* outputs) {
  auto* controller = vtkMultiProcessController::GetGlobalController();
  const bool isRoot = controller == nullptr || controller->GetLocalProcessId() == 0;
  // The executive has passed the input's field data on.
  for (int port = 0; port < PortCount; ++port)
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  Reporter reporter(this);
  Context context(reporter.observer());
  // Every rank must take part in both collections, even if the first fails.
  std::array<Mesh, 2> meshes;
  bool collected = true;
  for (const int port : {0, 1})
    collected = reporter.run("Compare Meshes", context, [&] {
      if (inputs[port]->GetNumberOfInformationObjects() == 0)
        throw Error("Compare Meshes", "there is no Reference; choose one with Edit > Change Input");
      Losses losses;
      meshes[port] = collectMesh(vtkDataObject::GetData(inputs[port]), controller, losses);
      if (!losses.empty())
        context.warn("Compare Meshes", std::string(port == 0 ? "the input" : "the reference") +
                                           " is compared with changes: " + losses.summary());
    }) && collected;

  int equal = 0;
  if (isRoot && collected)
    reporter.run("Compare Meshes", context, [&] {
      equal = compare(std::move(meshes[0]), std::move(meshes[1]), *this->Settings, outputs, context)
                  ? 1
                  : 0;
    });
  if (controller != nullptr && controller->GetNumberOfProcesses() > 1)
    controller->Broadcast(&equal, 1, 0);
  Fields verdict;
  verdict.add({names::equal, 1, Buffer<std::int32_t>{equal}});
  addFields(std::move(verdict), vtkDataObject::GetData(outputs, MeshPort)->GetFieldData());
  return 1;
}
