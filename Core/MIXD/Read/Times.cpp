#include "Core/MIXD/Read/Times.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

/// At most `steps` of them.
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
  return times;
}

bool rises(const std::vector<double>& times) {
  const auto falls = [](double a, double b) { return !(a < b); };
  return std::adjacent_find(times.begin(), times.end(), falls) == times.end();
}

constexpr Index mostSliceTimes = 100'000;
constexpr std::size_t mostLevels = 101;

/// The distinct times of the nodes if they lie on a few levels, else even steps.
std::vector<double> usualSliceTimes(const std::set<double>& levels, double first, double last) {
  constexpr int evenSteps = 10;
  if (levels.size() != 2 && levels.size() <= mostLevels)
    return {levels.begin(), levels.end()};
  std::set<double> times;
  for (int step = 0; step <= evenSteps; ++step)
    times.insert(std::lerp(first, last, static_cast<double>(step) / evenSteps));
  return {times.begin(), times.end()};
}

} // namespace

double stepSize(const FileSet& files, const Options& options) {
  const double size = options.real("TimeStepSize");
  return size == 1 ? files.info.dt.value_or(1) : size;
}

std::vector<double> findSliceTimes(const FileSet& files, std::span<const double> nodes,
                                   Index records, const Options& options, Context& context) {
  const std::string& path = files.whole[Mxyz];
  if (records > 1)
    context.omit(path,
                 fmt::format("of the {} records of this 4D set, only the first is shown", records));
  std::set<double> levels;
  double first = nodes.empty() ? 0 : nodes[3];
  double last = first;
  for (std::size_t at = 3; at < nodes.size(); at += 4) {
    if (!std::isfinite(nodes[at]))
      throw Error(path, fmt::format("the time of node {} is {}", at / 4 + 1, nodes[at]));
    first = std::min(first, nodes[at]);
    last = std::max(last, nodes[at]);
    if (levels.size() <= mostLevels)
      levels.insert(nodes[at]);
  }
  const double start = options.real("StartTime") != 0 ? options.real("StartTime") : first;
  const double size = options.real("TimeStepSize");
  std::vector<double> times;
  if (const std::string& file = options.text("TimesFile"); !file.empty())
    times = readTimes(file, mostSliceTimes);
  else if (start == first && size == 1)
    times = nodes.empty() ? std::vector{0.0} : usualSliceTimes(levels, first, last);
  else
    for (double step = 0; start + (step - 1e-9) * size <= last && step < mostSliceTimes; ++step)
      times.push_back(std::min(start + step * size, last));
  if (times.empty() || !rises(times))
    throw Error(path, fmt::format("the mesh lasts from {} to {}, and StartTime, TimeStepSize or "
                                  "TimesFile gives no rising times for it",
                                  first, last));
  return times;
}

std::vector<double> findTimes(const FileSet& files, Index steps, const Options& options,
                              Context& context) {
  if (const std::string& path = options.text("TimesFile"); !path.empty()) {
    std::vector<double> times = readTimes(path, steps);
    if (sizeOf(times) < steps)
      throw Error(path,
                  fmt::format("it has {} times, but there are {} steps", times.size(), steps));
    return times;
  }
  const double start = options.real("StartTime");
  const double size = stepSize(files, options);
  const bool usesStated = start == 0 && options.real("TimeStepSize") == 1;
  const std::vector<double>& stated = files.info.times;
  if (usesStated && sizeOf(stated) >= steps && rises(stated))
    return {stated.begin(), stated.begin() + steps};
  if (usesStated && !stated.empty())
    context.warn(files.minf,
                 fmt::format("its {} times do not rise through all {} steps, so the steps are "
                             "numbered instead; TimesFile or TimeStepSize gives them times",
                             stated.size(), steps));
  std::vector<double> times(steps == 1 && start == 0 ? 0 : steps);
  for (std::size_t step = 0; step < times.size(); ++step)
    times[step] = start + static_cast<double>(step) * size;
  if (!rises(times) || !std::isfinite(start + size))
    throw Error(
        files.whole[Mien],
        fmt::format("StartTime {} and TimeStepSize {} give times that do not rise", start, size));
  return times;
}

} // namespace meshbridge::mixd
