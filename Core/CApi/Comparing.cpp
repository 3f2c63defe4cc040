#include "Core/CApi/Encoding.h"
#include "Core/CApi/Files.h"
#include "Core/Compare/Shown.h"

namespace meshbridge::capi {
namespace {

/// Each side is a request for a file, or null for the mesh that was gathered. Two files are
/// compared through time, unless a time is given.
Json compareSides(Job& job, const Json& request, Context& context) {
  const Options options = withValues(compareOptions(), request.at("options"));
  std::array<std::optional<OpenFile>, 2> files;
  for (const int side : {0, 1})
    if (!request.at("sides").at(side).is_null())
      files[side].emplace(request["sides"][side], context);
  const bool coversTime = files[0] && files[1] && !files[0]->time();
  const auto sideOf = [&](int side) -> SteppedMesh {
    return {
        coversTime ? files[side]->session().times() : std::vector<double>(), [&, side](Index step) {
          if (!files[side])
            return std::move(job.inputs[side].mesh);
          ReadSession& session = files[side]->session();
          const bool hasStep = coversTime && step < sizeOf(session.times());
          return session.readMesh({hasStep ? session.times()[step] : files[side]->time()}, context);
        }};
  };
  return compareSteps(sideOf(0), sideOf(1), options, false, context).json();
}

/// Gives the pairs of steps to compare before the time that is shown.
Json planComparison(Job& job, const Json& request, Context&) {
  const auto times = request.at("times").get<std::array<std::vector<double>, 2>>();
  job.tally.reset();
  if (!withValues(compareOptions(), request.at("options")).flag("CompareTimeSteps") ||
      std::max(times[0].size(), times[1].size()) < 2)
    return Json::array();
  return job.tally.emplace(times[0], times[1]).pairs();
}

Json compareGathered(Job& job, const Json& request, Context& context) {
  compareStep(std::move(job.inputs[0].mesh), std::move(job.inputs[1].mesh), request.at("pair"),
              job.tally.value(), withValues(compareOptions(), request.at("options")), context);
  return {};
}

Json showGathered(Job& job, const Json& request, Context& context) {
  ShownComparison shown =
      showComparison(std::move(job.inputs[0].mesh), std::move(job.inputs[1].mesh),
                     withValues(compareOptions(), request.at("options")), context,
                     job.tally ? &job.tally->verdict() : nullptr);
  const auto gridOf = [&](Mesh& mesh) {
    return encode(toGrid(std::move(mesh), wedgeSenseOf(request)),
                  request.value("splits_faces", false));
  };
  return {{"mesh", gridOf(shown.mesh)},
          {"missing", gridOf(shown.missing)},
          {"faulty", gridOf(shown.faulty)},
          {"summary", encode(std::move(shown.summary))},
          {"equal", shown.verdict.isEqual()}};
}

} // namespace

Verbs comparingVerbs() {
  return {{"compare", compareSides},
          {"plan_comparison", planComparison},
          {"compare_step", compareGathered},
          {"show_comparison", showGathered}};
}

} // namespace meshbridge::capi
