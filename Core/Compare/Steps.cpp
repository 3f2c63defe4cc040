#include "Core/Compare/Steps.h"

#include <fmt/format.h>

namespace meshbridge {
namespace {

constexpr std::string_view timeLead = "Time ";

template <class T>
std::string firstFew(const std::vector<T>& values) {
  constexpr std::size_t most = 10;
  return fmt::format("{}{}",
                     fmt::join(std::span(values).first(std::min(values.size(), most)), ", "),
                     values.size() > most ? ", ..." : "");
}

double timeTolerance(const std::vector<double>& times) {
  return times.empty() ? 0 : 1e-12 * (times.back() - times.front());
}

} // namespace

std::string Verdict::headline() const {
  if (differingSteps.empty())
    return isEqual() ? "The meshes are equal" : "The meshes differ";
  return fmt::format("The meshes differ, at step{} {}", differingSteps.size() > 1 ? "s" : "",
                     firstFew(differingSteps));
}

StepTally::StepTally(const std::vector<double>& input, const std::vector<double>& reference) {
  if (input.size() < 2 && reference.size() < 2) {
    pairs_ = {{0, 0}};
  } else if (input.size() != reference.size()) {
    pairByTime(input, reference);
  } else {
    for (Index step = 0; step < sizeOf(input); ++step) {
      pairs_.push_back({step, step});
      if (verdict_.isEqual() && std::abs(input[step] - reference[step]) > timeTolerance(reference))
        verdict_.differences.push_back({fmt::format("{}of step {}: {}, against {}", timeLead, step,
                                                    input[step], reference[step]),
                                        1});
    }
  }
}

void StepTally::pairByTime(const std::vector<double>& input, const std::vector<double>& reference) {
  const double tolerance = std::max(timeTolerance(input), timeTolerance(reference));
  std::vector<double> extra;
  std::vector<double> missing;
  for (Index own = 0, other = 0; own < sizeOf(input) || other < sizeOf(reference);) {
    const double gap = (own < sizeOf(input) ? input[own] : HUGE_VAL) -
                       (other < sizeOf(reference) ? reference[other] : HUGE_VAL);
    if (own < sizeOf(input) && other < sizeOf(reference) && !(std::abs(gap) > tolerance))
      pairs_.push_back({own++, other++});
    else if (other == sizeOf(reference) || (own < sizeOf(input) && gap < 0))
      extra.push_back(input[own++]);
    else
      missing.push_back(reference[other++]);
  }
  // A mesh without a time stands for the first step.
  if (input.empty() || reference.empty()) {
    std::vector<double>& others = input.empty() ? missing : extra;
    others.erase(others.begin());
  }
  if (pairs_.empty())
    pairs_ = {{0, 0}};
  verdict_.differences.push_back(
      {fmt::format("{}steps: {}, against {}", timeLead, std::max<std::size_t>(input.size(), 1),
                   std::max<std::size_t>(reference.size(), 1)),
       1});
  for (const auto& [word, times] : {std::pair("missing", &missing), std::pair("extra", &extra)})
    if (!times->empty())
      verdict_.differences.push_back(
          {fmt::format("{}steps {}, at the times {}", timeLead, word, firstFew(*times)),
           sizeOf(*times)});
}

void StepTally::add(Index pair, const Comparison& comparison) {
  const bool hasSteps = pairs_.size() > 1;
  const auto append = [&](const std::vector<Difference>& found, std::vector<Difference>& all) {
    for (Difference difference : found)
      if (difference.count > 0) {
        difference.what.insert(0, hasSteps ? fmt::format("Step {}: ", pairs_[pair][1]) : "");
        all.push_back(std::move(difference));
      }
  };
  append(comparison.differences, verdict_.differences);
  append(comparison.notes, verdict_.notes);
  if (hasSteps && !comparison.isEqual())
    verdict_.differingSteps.push_back(pairs_[pair][1]);
  if (verdict_.cause.empty())
    verdict_.cause = comparison.cause;
}

std::string describeDifference(const Difference& difference) {
  if (difference.what.starts_with(timeLead))
    return difference.what;
  const std::string by =
      difference.largest > 0 ? fmt::format(", by up to {:g}", difference.largest) : "";
  // What is said of a region as a whole has no count.
  const bool isOfRegion = difference.count == 1 && (difference.what.ends_with(" moved") ||
                                                    difference.what.ends_with(" changed"));
  return isOfRegion ? difference.what + by
                    : fmt::format("{}: {}{}", difference.what, difference.count, by);
}

} // namespace meshbridge
