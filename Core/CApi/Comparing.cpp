#include "Core/CApi/Encoding.h"
#include "Core/CApi/Files.h"
#include "Core/Compare/Shown.h"
#include "Core/Compare/Steps.h"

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
  Json found = Json::array();
  for (const Difference& difference : compareSteps(sideOf(0), sideOf(1), options, context))
    found.push_back(
        {{"what", difference.what},
         {"count", difference.count},
         {"largest", std::isfinite(difference.largest) ? Json(difference.largest) : Json()},
         {"text", describeDifference(difference)}});
  return found;
}

Json showGathered(Job& job, const Json& request, Context& context) {
  ShownComparison shown =
      showComparison(std::move(job.inputs[0].mesh), std::move(job.inputs[1].mesh),
                     withValues(compareOptions(), request.at("options")), context);
  const auto gridOf = [&](Mesh& mesh) {
    return encode(toGrid(std::move(mesh), wedgeSenseOf(request)),
                  request.value("splits_faces", false));
  };
  return {{"mesh", gridOf(shown.mesh)},
          {"missing", gridOf(shown.missing)},
          {"summary", encode(std::move(shown.summary))},
          {"equal", shown.isEqual}};
}

} // namespace

Verbs comparingVerbs() {
  return {{"compare", compareSides}, {"show_comparison", showGathered}};
}

} // namespace meshbridge::capi
