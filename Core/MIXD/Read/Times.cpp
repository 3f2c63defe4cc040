#include "Core/MIXD/Read/Times.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// A file of one record serves every step.
Index countSteps(const FileSet& files, const Sizes& sizes, Index dataRecords, Context& context) {
  Index fewest = INT64_MAX;
  Index most = 1;
  for (const Index records : {sizes.mienRecords, sizes.mxyzRecords, dataRecords})
    if (records > 1) {
      fewest = std::min(fewest, records);
      most = std::max(most, records);
    }
  if (fewest < most)
    context.omit(files.mxyz,
                 fmt::format("mien has {} records, mxyz {} and the data {}, so only the "
                             "first {} steps are shown",
                             sizes.mienRecords, sizes.mxyzRecords, dataRecords, fewest));
  return std::min(fewest, most);
}

std::vector<double> readTimes(const std::string& path, Index steps) {
  InputFile file(path);
  std::vector<double> times;
  for (std::string_view text = trim(file.text()); !text.empty() && sizeOf(times) < steps;) {
    const bool isComment = text.starts_with('#');
    const std::string_view word =
        text.substr(0, text.find_first_of(isComment ? "\r\n" : " \t\r\n"));
    text = trim(text.substr(word.size()));
    if (isComment)
      continue;
    const double time = toReal(word).value_or(NAN);
    if (!std::isfinite(time) || (!times.empty() && time <= times.back()))
      file.failAtLine(word.data(), "expected a time after the last one, found " + excerpt(word));
    times.push_back(time);
  }
  if (sizeOf(times) < steps)
    throw Error(path, fmt::format("it has {} times, but there are {} steps", times.size(), steps));
  return times;
}

bool rises(const std::vector<double>& times) {
  const auto falls = [](double a, double b) { return !(a < b); };
  return std::adjacent_find(times.begin(), times.end(), falls) == times.end();
}

} // namespace

std::vector<double> findTimes(const FileSet& files, const Sizes& sizes, Index dataRecords,
                              const Options& options, Context& context) {
  const Index steps = countSteps(files, sizes, dataRecords, context);
  if (const std::string& path = options.text("TimesFile"); !path.empty())
    return readTimes(path, steps);
  const double start = options.real("StartTime");
  const double size = options.real("TimeStepSize");
  const std::vector<double>& stated = files.info.times;
  if (start == 0 && size == 1 && sizeOf(stated) >= steps && rises(stated))
    return {stated.begin(), stated.begin() + steps};
  if (start == 0 && size == 1 && !stated.empty())
    context.warn(files.minf,
                 fmt::format("its {} times do not rise through all {} steps, so the steps are "
                             "numbered instead; TimesFile or TimeStepSize gives them times",
                             stated.size(), steps));
  std::vector<double> times(steps == 1 && start == 0 ? 0 : steps);
  for (std::size_t step = 0; step < times.size(); ++step)
    times[step] = start + static_cast<double>(step) * size;
  if (!rises(times) || !std::isfinite(start + size))
    throw Error(
        files.mien,
        fmt::format("StartTime {} and TimeStepSize {} give times that do not rise", start, size));
  return times;
}

} // namespace meshbridge::mixd
