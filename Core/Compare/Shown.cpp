#include "Core/Compare/Shown.h"

#include "Core/Compare/Summary.h"
#include "Core/Operations/Results.h"
#include "Core/Operations/Strip.h"

namespace meshbridge {
namespace {

/// Two meshes, and how they differ.
struct ComparedStep {
  ComparedStep(Mesh own, Mesh other, const Options& options, Context& context)
      : input(std::move(own)), reference(std::move(other)) {
    removeGhostCells(input);
    removeGhostCells(reference);
    if (input.pointCount() == 0 && reference.pointCount() == 0)
      context.warn("Compare Meshes",
                   "both meshes are empty, as they are if their files were not read");
    comparison = compareMeshes(input, reference, options, context);
  }

  ShownComparison show(const Verdict& verdict) && {
    ShownComparison shown{.summary = summarize(input, reference, comparison, verdict),
                          .verdict = verdict};
    shown.missing = excerptOf(reference, comparison.missingCells);
    addResults(std::move(comparison.pointFields), input.pointFields);
    addResults(std::move(comparison.cellFields), input.cellFields);
    input.meshFields.add(
        {names::statusNames, 1, std::vector<std::string>(statusNames.begin(), statusNames.end())});
    input.pointIds = {};
    input.cellIds = {};
    shown.faulty = excerptOf(input, markedCells(input, names::status));
    shown.mesh = std::move(input);
    return shown;
  }

  Mesh input;
  Mesh reference;
  Comparison comparison;
};

} // namespace

void compareStep(Mesh input, Mesh reference, Index pair, StepTally& tally, const Options& options,
                 Context& context) {
  tally.add(pair,
            ComparedStep(std::move(input), std::move(reference), options, context).comparison);
}

ShownComparison showComparison(Mesh input, Mesh reference, const Options& options, Context& context,
                               const Verdict* ofAll) {
  ComparedStep step(std::move(input), std::move(reference), options, context);
  StepTally tally({}, {});
  tally.add(0, step.comparison);
  return std::move(step).show(ofAll != nullptr ? *ofAll : tally.verdict());
}

ShownComparison compareSteps(const SteppedMesh& input, const SteppedMesh& reference,
                             const Options& options, bool shows, Context& context) {
  StepTally tally = options.flag("CompareTimeSteps") ? StepTally(input.times, reference.times)
                                                     : StepTally({}, {});
  std::optional<ComparedStep> kept;
  for (Index pair = 0; pair < sizeOf(tally.pairs()); ++pair) {
    Mesh own = input.meshAt(tally.pairs()[pair][0]);
    ComparedStep step(std::move(own), reference.meshAt(tally.pairs()[pair][1]), options, context);
    tally.add(pair, step.comparison);
    if (shows && (!kept || (kept->comparison.isEqual() && !step.comparison.isEqual())))
      kept = std::move(step);
  }
  return kept ? std::move(*kept).show(tally.verdict())
              : ShownComparison{.verdict = tally.verdict()};
}

} // namespace meshbridge
