#include "Core/Compare/Steps.h"

#include "Core/Operations/Strip.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

constexpr std::string_view timeLead = "Time ";

std::optional<std::string> differenceOfTimes(const std::vector<double>& input,
                                             const std::vector<double>& reference) {
  if (input.size() < 2 && reference.size() < 2)
    return std::nullopt;
  if (input.size() != reference.size())
    return fmt::format("{}steps: {}, against {}", timeLead, std::max<std::size_t>(input.size(), 1),
                       std::max<std::size_t>(reference.size(), 1));
  for (std::size_t step = 0; step < input.size(); ++step)
    if (std::abs(input[step] - reference[step]) > 1e-12 * (reference.back() - reference.front()))
      return fmt::format("{}of step {}: {}, against {}", timeLead, step, input[step],
                         reference[step]);
  return std::nullopt;
}

Mesh trueCellsAt(const SteppedMesh& side, Index step) {
  Mesh mesh = side.meshAt(step);
  removeGhostCells(mesh);
  return mesh;
}

} // namespace

std::vector<Difference> compareSteps(const SteppedMesh& input, const SteppedMesh& reference,
                                     const Options& options, Context& context) {
  std::vector<Difference> found;
  if (const std::optional<std::string> times = differenceOfTimes(input.times, reference.times))
    found.push_back({*times, 1});
  const Index steps = std::max<Index>(std::min(sizeOf(input.times), sizeOf(reference.times)), 1);
  for (Index step = 0; step < steps; ++step) {
    const Mesh first = trueCellsAt(input, step);
    const Mesh second = trueCellsAt(reference, step);
    for (Difference& difference : compareMeshes(first, second, options, context).differences)
      if (difference.count > 0) {
        difference.what.insert(0, steps > 1 ? fmt::format("Step {}: ", step) : "");
        found.push_back(std::move(difference));
      }
  }
  return found;
}

std::string describeDifference(const Difference& difference) {
  if (difference.what.starts_with(timeLead))
    return difference.what;
  return fmt::format("{}: {}{}", difference.what, difference.count,
                     difference.largest > 0 ? fmt::format(", by up to {:g}", difference.largest)
                                            : "");
}

} // namespace meshbridge
