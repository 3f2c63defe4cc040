#pragma once

#include "Core/Base/Team.h"

class vtkMultiProcessController;

namespace meshbridge {

/// Carries Core's bytes between the ranks of a controller.
class ControllerLink : public Team::Link {
public:
  explicit ControllerLink(vtkMultiProcessController* controller) : controller_(controller) {}

  int rank() const override;
  int size() const override;
  void allGather(const char* own, Index bytes, char* all) override;
  void broadcast(int from, char* data, Index bytes) override;
  void send(int to, const char* data, Index bytes) override;
  void receive(int from, char* data, Index bytes) override;

private:
  vtkMultiProcessController* controller_;
};

} // namespace meshbridge
