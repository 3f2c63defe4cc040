#include "Invocation.h"

#include "Core/Compare/Compare.h"
#include "Core/Format/Prepare.h"

#include <fmt/core.h>

namespace meshbridge::tool {
namespace {

/// Prints how the times differ, and returns whether they are the same. One step has no time to
/// speak of, as some formats cannot hold it.
bool compareTimes(const std::vector<double>& input, const std::vector<double>& reference) {
  if (input.size() < 2 && reference.size() < 2)
    return true;
  if (input.size() != reference.size()) {
    fmt::print("Time steps: {}, against {}\n", std::max<std::size_t>(input.size(), 1),
               std::max<std::size_t>(reference.size(), 1));
    return false;
  }
  for (std::size_t step = 0; step < input.size(); ++step)
    if (std::abs(input[step] - reference[step]) > 1e-12 * (reference.back() - reference.front())) {
      fmt::print("Time of step {}: {}, against {}\n", step, input[step], reference[step]);
      return false;
    }
  return true;
}

} // namespace

int diff(Invocation& invocation) {
  Context& context = invocation.context();
  const Options options = invocation.fill(compareOptions());
  std::vector<Reader> readers;
  invocation.begin("Opening");
  for (const std::string& path : invocation.files) {
    const Format& format = invocation.formatToRead(path);
    readers.emplace_back(format, std::vector{path}, invocation.fill(format.readOptions), context);
  }
  invocation.requireAllUsed();
  invocation.flush();

  const std::vector<double>& times = readers[0].description().times;
  const std::vector<double>& referenceTimes = readers[1].description().times;
  bool isEqual = invocation.step || compareTimes(times, referenceTimes);
  const Index steps =
      invocation.step ? 1 : std::max<Index>(std::min(sizeOf(times), sizeOf(referenceTimes)), 1);
  for (Index step = 0; step < steps; ++step) {
    std::array<Mesh, 2> meshes;
    invocation.begin("Reading");
    for (const int side : {0, 1}) {
      Reader& reader = readers[side];
      const Index own = reader.description().times.size() < 2 ? 0 : invocation.step.value_or(step);
      meshes[side] =
          reader.read(invocation.requestFor(reader, invocation.files[side], own), context);
      dropGhostCells(meshes[side]);
    }
    invocation.begin("Comparing");
    const Comparison comparison = compareMeshes(meshes[0], meshes[1], options, context);
    invocation.flush();
    for (const Difference& difference : comparison.differences)
      if (difference.count > 0)
        fmt::print("{}{}: {}{}\n", steps > 1 ? fmt::format("Step {}: ", step) : "", difference.what,
                   difference.count,
                   difference.largest > 0 ? fmt::format(", by up to {:g}", difference.largest)
                                          : "");
    isEqual = isEqual && comparison.isEqual();
  }
  fmt::print("The meshes {}{}.\n", isEqual ? "are equal" : "differ",
             context.omissions() > 0 ? ", as far as they were read; see the warnings" : "");
  return isEqual ? 0 : 1;
}

} // namespace meshbridge::tool
