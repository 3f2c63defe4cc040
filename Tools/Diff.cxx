#include "Invocation.h"

#include "Core/Compare/Shown.h"

#include <fmt/core.h>

namespace meshbridge::tool {
namespace {

void printVerdict(const Verdict& verdict, const Context& context) {
  for (const Difference& difference : verdict.differences)
    fmt::print("{}\n", describeDifference(difference));
  for (const Difference& note : verdict.notes)
    fmt::print("note: {}\n", describeDifference(note));
  if (!verdict.cause.empty())
    fmt::print("Likely cause: {}\n", verdict.cause);
  fmt::print("The meshes {}{}.\n", verdict.isEqual() ? "are equal" : "differ",
             context.omissions() > 0 ? ", as far as they were read; see the warnings" : "");
}

} // namespace

int diff(Invocation& invocation) {
  Context& context = invocation.context();
  const Options options = invocation.fill(compareOptions());
  std::vector<Reader> readers = invocation.open(invocation.files, invocation.output);
  const auto sideOf = [&](int side) -> SteppedMesh {
    const std::vector<double>& times = readers[side].description().times;
    return {invocation.step ? std::vector<double>() : times, [&, side](Index step) {
              const Index own = times.size() < 2 ? 0 : invocation.step.value_or(step);
              Mesh mesh = invocation.read(readers[side], invocation.files[side], own);
              invocation.begin("Comparing");
              return mesh;
            }};
  };
  ShownComparison shown = compareSteps(sideOf(0), sideOf(1), options,
                                       invocation.json || !invocation.output.empty(), context);
  const bool isEqual = shown.verdict.isEqual();
  if (!invocation.output.empty()) {
    shown.mesh.meshFields.add({names::equal, 1, Buffer<std::int32_t>{isEqual ? 1 : 0}});
    invocation.save(invocation.output, std::move(shown.mesh));
  }
  invocation.flush();
  if (invocation.json)
    fmt::print("{}\n", shown.json());
  else
    printVerdict(shown.verdict, context);
  return isEqual ? 0 : 1;
}

} // namespace meshbridge::tool
