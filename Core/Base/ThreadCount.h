#pragma once

#include <functional>
#include <optional>
#include <string>

namespace meshbridge {

/// What bounds the threads of a process.
struct Machine {
  int cores = 1;
  int allowedCores = 1;        ///< those that this process may run on
  std::optional<double> quota; ///< in cores, for all processes of the job
  std::function<std::string(const char*)> variable;
};

int threadCountOn(const Machine& machine);

/// As far as the variables of the common MPI launchers tell.
bool isOneOfSeveralRanks();

} // namespace meshbridge
