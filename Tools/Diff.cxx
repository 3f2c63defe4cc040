#include "Invocation.h"

#include "Core/Compare/Steps.h"

#include <fmt/core.h>

namespace meshbridge::tool {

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

  const auto sideOf = [&](int side) -> SteppedMesh {
    const std::vector<double>& times = readers[side].description().times;
    return {invocation.step ? std::vector<double>() : times, [&, side](Index step) {
              const Index own = times.size() < 2 ? 0 : invocation.step.value_or(step);
              return readers[side].read(
                  invocation.requestFor(readers[side], invocation.files[side], own), context);
            }};
  };
  invocation.begin("Comparing");
  const std::vector<Difference> differences = compareSteps(sideOf(0), sideOf(1), options, context);
  invocation.flush();
  for (const Difference& difference : differences)
    fmt::print("{}\n", describeDifference(difference));
  const bool isEqual = differences.empty();
  fmt::print("The meshes {}{}.\n", isEqual ? "are equal" : "differ",
             context.omissions() > 0 ? ", as far as they were read; see the warnings" : "");
  return isEqual ? 0 : 1;
}

} // namespace meshbridge::tool
