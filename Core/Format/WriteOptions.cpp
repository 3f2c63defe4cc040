#include "Core/Base/Error.h"
#include "Core/Format/Writer.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

Option arrayChoice(const char* name, const char* place, Option::Subject subject) {
  return Option{name, std::vector<std::string>(),
                fmt::format("With ChooseArraysToWrite, the {} arrays to save", place)}
      .naming(subject)
      .onlyWith("ChooseArraysToWrite");
}

Options commonWriteOptions() {
  using enum Option::Subject;
  constexpr Index most = INT32_MAX;
  return {
      {"Strict", false, "Turn any loss into an error, and write nothing"},
      Option{"GroupArray", std::string(),
             "An integer cell array whose values become the groups. Leave it empty to keep the "
             "groups that the data has"}
          .naming(CellArray),
      {"ChooseArraysToWrite", false,
       "Save only the arrays that are listed. Groups and the format's own numbers are always "
       "saved"},
      arrayChoice("PointDataArrays", "point", PointArray),
      arrayChoice("CellDataArrays", "cell", CellArray),
      arrayChoice("FieldDataArrays", "field-data", FieldArray),
      {"WriteTimeSteps", false,
       "Write a file for each time step, and a .series file that lists them with their times"},
      Option{"FileNameSuffix", std::string("_%d"),
             "With WriteTimeSteps, what comes before the ending: %d, or padded as in %04d, is the "
             "number of the step"}
          .onlyWith("WriteTimeSteps"),
      Option{"MinTimeStep", Index{0}, "With WriteTimeSteps, the first step"}
          .within(0, most)
          .onlyWith("WriteTimeSteps"),
      Option{"MaxTimeStep", Index{-1}, "With WriteTimeSteps, the last step; -1 for the very last"}
          .within(-1, most)
          .onlyWith("WriteTimeSteps"),
      Option{"TimeStepStride", Index{1}, "With WriteTimeSteps, the distance between steps"}
          .within(1, most)
          .onlyWith("WriteTimeSteps")};
}

bool isOn(const Options& options, std::string_view name) {
  return options.find(name) != nullptr && options.flag(name);
}

} // namespace

Options writeOptionsOf(const Format& format) {
  Options options = format.writeOptions;
  for (const Option& option : commonWriteOptions())
    options.declare(option);
  return options;
}

bool writesAllSteps(const Options& options) {
  return isOn(options, "WriteAllTimeSteps") || isOn(options, "WriteTimeSteps");
}

std::vector<Index> stepsToWrite(const Options& options, Index steps) {
  if (!writesAllSteps(options))
    return {};
  const bool isSeries = isOn(options, "WriteTimeSteps");
  const Index first = isSeries ? std::max<Index>(options.integer("MinTimeStep"), 0) : 0;
  const Index last = isSeries ? options.integer("MaxTimeStep") : -1;
  const Index stride = isSeries ? std::max<Index>(options.integer("TimeStepStride"), 1) : 1;
  std::vector<Index> chosen;
  for (Index step = first; step < steps && (last < 0 || step <= last); step += stride)
    chosen.push_back(step);
  return chosen;
}

void requireSteps(const Options& options, Index steps, const std::string& file) {
  if (writesAllSteps(options) && steps > 0 && stepsToWrite(options, steps).empty())
    throw Error(file, fmt::format("MinTimeStep and MaxTimeStep leave none of the steps 0 to {}",
                                  steps - 1));
}

void reportUnsavedSteps(const Options& options, Index steps, Losses& losses) {
  losses.add(options.find("WriteAllTimeSteps") != nullptr
                 ? "time steps left out, as WriteAllTimeSteps is off"
                 : "time steps left out, as the format has no time and WriteTimeSteps is off",
             steps - 1);
}

} // namespace meshbridge
