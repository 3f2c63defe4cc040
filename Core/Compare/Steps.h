// Comparing through time.
#pragma once

#include "Core/Compare/Compare.h"

namespace meshbridge {

/// What differs at any time step.
struct MESHBRIDGE_EXPORT Verdict {
  /// Each has a count above 0, and says which step it is about if there are several.
  std::vector<Difference> differences;
  std::vector<Difference> notes;
  std::string cause;                 ///< of the first step that has one
  std::vector<Index> differingSteps; ///< of the reference; empty if there is only one

  bool isEqual() const { return differences.empty(); }
  /// "The meshes are equal", or "The meshes differ" with the steps.
  std::string headline() const;
};

/// Pairs the time steps of two meshes, and collects what their comparisons find. One step has no
/// time to speak of, as some formats cannot hold it.
class MESHBRIDGE_EXPORT StepTally {
public:
  StepTally(const std::vector<double>& input, const std::vector<double>& reference);

  /// The steps of the input and of the reference to compare. There is at least one pair.
  const std::vector<std::array<Index, 2>>& pairs() const { return pairs_; }
  void add(Index pair, const Comparison& comparison);
  const Verdict& verdict() const { return verdict_; }

private:
  void pairByTime(const std::vector<double>& input, const std::vector<double>& reference);

  std::vector<std::array<Index, 2>> pairs_;
  Verdict verdict_;
};

/// One line about a difference.
MESHBRIDGE_EXPORT std::string describeDifference(const Difference& difference);

} // namespace meshbridge
