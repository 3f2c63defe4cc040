#include "Upstream.h"

#include "CollectMesh.h"

#include <vtkAlgorithm.h>
#include <vtkCommunicator.h>
#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkMultiProcessController.h>

#include <algorithm>
#include <set>
#include <string_view>

namespace meshbridge {
namespace {

void addProducers(vtkAlgorithm* algorithm, std::set<vtkAlgorithm*>& found) {
  for (int port = 0; port < algorithm->GetNumberOfInputPorts(); ++port)
    for (int i = 0; i < algorithm->GetNumberOfInputConnections(port); ++i)
      if (vtkAlgorithm* producer = algorithm->GetInputAlgorithm(port, i);
          producer != nullptr && found.insert(producer).second)
        addProducers(producer, found);
}

template <class Predicate>
bool anyProducer(vtkAlgorithm* algorithm, const Predicate& predicate) {
  std::set<vtkAlgorithm*> producers;
  addProducers(algorithm, producers);
  return std::any_of(producers.begin(), producers.end(), predicate);
}

} // namespace

bool onAnyRank(bool holds, vtkMultiProcessController* controller) {
  const int own = holds ? 1 : 0;
  int any = own;
  if (controller != nullptr && controller->GetNumberOfProcesses() > 1)
    controller->AllReduce(&own, &any, 1, vtkCommunicator::MAX_OP);
  return any != 0;
}

bool hasFailedInput(vtkAlgorithm* algorithm, vtkMultiProcessController* controller) {
  const auto hasFailed = [](vtkAlgorithm* producer) {
    return producer->GetErrorCode() != vtkErrorCode::NoError;
  };
  return onAnyRank(anyProducer(algorithm, hasFailed), controller);
}

bool hasBlankReader(vtkAlgorithm* algorithm) {
  return anyProducer(algorithm, [](vtkAlgorithm* producer) {
    if (!std::string_view(producer->GetClassName()).ends_with("Reader") ||
        producer->IsA("vtkMeshBridgeReader") != 0)
      return false;
    vtkDataObject* data = producer->GetOutputDataObject(0);
    return data == nullptr || data->GetNumberOfElements(vtkDataObject::POINT) == 0;
  });
}

} // namespace meshbridge
