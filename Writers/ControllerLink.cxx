#include "ControllerLink.h"

#include <vtkMultiProcessController.h>

namespace meshbridge {
namespace {

constexpr int messageTag = 80417;
constexpr Index longestMessage = Index{1} << 30; // MPI counts are 32-bit

} // namespace

int ControllerLink::rank() const {
  return controller_ != nullptr ? controller_->GetLocalProcessId() : 0;
}

int ControllerLink::size() const {
  return controller_ != nullptr ? controller_->GetNumberOfProcesses() : 1;
}

void ControllerLink::allGather(const char* own, Index bytes, char* all) {
  controller_->AllGather(own, all, bytes);
}

void ControllerLink::broadcast(int from, char* data, Index bytes) {
  for (Index at = 0; at < bytes; at += longestMessage)
    controller_->Broadcast(data + at, std::min(longestMessage, bytes - at), from);
}

void ControllerLink::send(int to, const char* data, Index bytes) {
  for (Index at = 0; at < bytes; at += longestMessage)
    controller_->Send(data + at, std::min(longestMessage, bytes - at), to, messageTag);
}

void ControllerLink::receive(int from, char* data, Index bytes) {
  for (Index at = 0; at < bytes; at += longestMessage)
    controller_->Receive(data + at, std::min(longestMessage, bytes - at), from, messageTag);
}

} // namespace meshbridge
