#include "Core/Base/ThreadCount.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/System/Process.h"
#include "Core/Base/Text.h"

#include <cmath>

namespace meshbridge {
namespace {

constexpr int mostThreads = 4096;

/// The count that a variable starts with, as in OpenMP's "4,2" and Slurm's "4(x2)"; 0 for none.
int countIn(const Machine& machine, const char* name) {
  const std::string text = machine.variable(name);
  const std::optional<Index> count = toInteger(trim(text.substr(0, text.find_first_of(",("))));
  return static_cast<int>(std::clamp<Index>(count.value_or(0), 0, mostThreads));
}

int ranksOn(const Machine& machine) {
  int ranks = 1;
  for (const char* name : {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS",
                           "MV2_COMM_WORLD_LOCAL_SIZE", "SLURM_NTASKS_PER_NODE"})
    ranks = std::max(ranks, countIn(machine, name));
  return ranks;
}

} // namespace

bool isOneOfSeveralRanks() {
  const Machine machine{.variable = os::environmentVariable};
  return std::max({ranksOn(machine), countIn(machine, "OMPI_COMM_WORLD_SIZE"),
                   countIn(machine, "PMI_SIZE")}) > 1;
}

int threadCountOn(const Machine& machine) {
  if (const int asked = countIn(machine, "MESHBRIDGE_THREADS"))
    return asked;
  const double cores = std::min<double>(machine.cores, machine.quota.value_or(mostThreads));
  int count = std::min(static_cast<int>(std::ceil(cores)) / ranksOn(machine), machine.allowedCores);
  for (const char* name : {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"})
    if (const int most = countIn(machine, name))
      count = std::min(count, most);
  return std::max(count, 1);
}

} // namespace meshbridge
