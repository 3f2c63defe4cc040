#include "vtkMeshBridgeFilter.h"

#include "CollectMesh.h"
#include "Compatibility.h"
#include "MeshToGrid.h"
#include "Reporting.h"

#include "Core/Base/Error.h"
#include "Core/Format/Filter.h"

#include <vtkDataSetAttributes.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

using namespace meshbridge;

class vtkMeshBridgeFilter::vtkInternals {
public:
  vtkInternals(vtkMeshBridgeFilter* self, const char* name, const char* ownTitle)
      : title(ownTitle), filter(Filter::named(name, title)), reporter(self) {}

  /// All ranks must call this.
  void provideInput(vtkMeshBridgeFilter* self, vtkDataObject* input, Context& context) {
    auto* controller = vtkMultiProcessController::GetGlobalController();
    const vtkMTimeType stamp = std::max(input->GetMTime(), input->GetUpdateTime());
    if (!onAnyRank(stamp != inputStamp || (isRoot() && filter->needsInput()), controller))
      return;
    inputStamp = 0;
    reporter.reset();
    if (hasFailedInput(self, controller))
      throw Error(title, "the input could not be read");
    Losses losses;
    Mesh mesh = collectMesh(input, controller, losses, Joining::Models);
    if (!losses.empty())
      context.warn(title, "the input is taken with changes: " + losses.summary());
    if (isRoot())
      filter->setInput(std::move(mesh), context);
    inputStamp = stamp;
  }

  /// Returns the verdict, of a filter that has one.
  bool fill(vtkInformationVector* outputs, Context& context) const {
    FilterResult result = filter->run(context);
    int port = 0;
    for (Mesh& mesh : result.meshes) {
      vtkDataObject* output = vtkDataObject::GetData(outputs, port++);
      const bool isBlocks = output->IsA("vtkCompositeDataSet") != 0;
      showFrame(filter->frameOf(std::move(mesh), isBlocks, wedgeSense()), output);
    }
    if (filter->traits.hasTable)
      addFields(std::move(result.table), vtkTable::GetData(outputs, port)->GetRowData());
    return result.isValid.value_or(false);
  }

  static bool isRoot() {
    auto* controller = vtkMultiProcessController::GetGlobalController();
    return controller == nullptr || controller->GetLocalProcessId() == 0;
  }

  std::string title;
  std::unique_ptr<Filter> filter;
  Reporter reporter;
  vtkMTimeType inputStamp = 0;
};

vtkMeshBridgeFilter::vtkMeshBridgeFilter(const char* name, const char* title)
    : Internals(std::make_unique<vtkInternals>(this, name, title)) {
  const Filter::Traits& traits = this->GetFilter().traits;
  this->SetNumberOfOutputPorts(traits.meshes + (traits.hasTable ? 1 : 0));
}

vtkMeshBridgeFilter::~vtkMeshBridgeFilter() = default;

const char* vtkMeshBridgeFilter::GetLastError() {
  return this->Internals->reporter.error().c_str();
}

const char* vtkMeshBridgeFilter::GetLastWarnings() {
  return this->Internals->reporter.warnings().c_str();
}

Filter& vtkMeshBridgeFilter::GetFilter() {
  return *this->Internals->filter;
}

Options& vtkMeshBridgeFilter::GetOptions() {
  return this->GetFilter().options;
}

int vtkMeshBridgeFilter::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkMeshBridgeFilter::FillOutputPortInformation(int port, vtkInformation* info) {
  const Filter::Traits& traits = this->GetFilter().traits;
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == traits.meshes ? "vtkTable"
                                             : traits.keepsBlocks  ? "vtkDataObject"
                                                                   : "vtkUnstructuredGrid");
  return 1;
}

int vtkMeshBridgeFilter::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  if (!this->GetFilter().traits.keepsBlocks)
    return 1;
  // Other ranks would lack the list of blocks.
  auto* controller = vtkMultiProcessController::GetGlobalController();
  const bool isBlocks = vtkPartitionedDataSetCollection::GetData(inputs[0]) != nullptr &&
                        (controller == nullptr || controller->GetNumberOfProcesses() == 1);
  vtkInformation* info = outputs->GetInformationObject(0);
  if (isBlocks && vtkPartitionedDataSetCollection::GetData(info) == nullptr)
    info->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPartitionedDataSetCollection>());
  if (!isBlocks && vtkUnstructuredGrid::GetData(info) == nullptr)
    info->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkUnstructuredGrid>());
  return 1;
}

int vtkMeshBridgeFilter::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  vtkInternals& internals = *this->Internals;
  auto* controller = vtkMultiProcessController::GetGlobalController();
  // The executive has passed the input's field data on.
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  internals.reporter.clear();
  Context context(internals.reporter.observer());
  bool isValid = false;
  const bool done = internals.reporter.run(internals.title, context, [&] {
    internals.provideInput(this, vtkDataObject::GetData(inputs[0]), context);
    isValid = vtkInternals::isRoot() && internals.fill(outputs, context);
  });
  if (!done && this->GetFilter().traits.keepsBlocks)
    showFrame({}, vtkDataObject::GetData(outputs, 0));
  // A writer then refuses the empty output.
  this->SetErrorCode(onAnyRank(!done, controller) ? vtkErrorCode::UnknownError
                                                  : vtkErrorCode::NoError);
  if (const std::string& name = this->GetFilter().traits.verdictArray; !name.empty()) {
    Fields verdict;
    verdict.add({name, 1, Buffer<std::int32_t>{onAnyRank(isValid, controller) ? 1 : 0}});
    addFields(std::move(verdict), vtkDataObject::GetData(outputs, 0)->GetFieldData());
  }
  return 1;
}
