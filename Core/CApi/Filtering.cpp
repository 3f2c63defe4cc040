// The filters of one input.
#include "Core/CApi/Encoding.h"
#include "Core/CApi/Files.h"

namespace meshbridge::capi {
namespace {

Json createFilter(Job& job, const Json& request, Context&) {
  job.filter = Filter::named(request.at("name"), request.at("subject"));
  const Filter::Traits& traits = job.filter->traits;
  return {{"meshes", traits.meshes},
          {"has_table", traits.hasTable},
          {"keeps_blocks", traits.keepsBlocks},
          {"verdict_array", traits.verdictArray}};
}

Json filterNeedsInput(Job& job, const Json&, Context&) {
  return job.filter->needsInput();
}

/// The input is a file, or else the mesh that was gathered.
Json setFilterInput(Job& job, const Json& request, Context& context) {
  if (request.contains("paths")) {
    OpenFile file(request, context);
    job.filter->setInput(file.session().readMesh({file.time()}, context), context);
    return {};
  }
  Mesh mesh = std::exchange(job.inputs[0].mesh, {});
  if (request.contains("time"))
    mesh.time = request["time"].get<double>();
  job.filter->setInput(std::move(mesh), context);
  return {};
}

/// "form" asks for the meshes as "Grid", "Blocks" or "Arrays". "Input" keeps the first for a save.
Json runFilter(Job& job, const Json& request, Context& context) {
  Filter& filter = *job.filter;
  filter.options = withValues(filter.options, request.at("options"));
  for (const auto& [name, vector] :
       {std::pair("origin", &filter.origin), std::pair("normal", &filter.normal)})
    if (request.contains(name))
      *vector = {request[name].at(0), request[name].at(1), request[name].at(2)};
  FilterResult result = filter.run(context);
  const std::string form = request.value("form", "");
  Json meshes = Json::array();
  for (Mesh& mesh : result.meshes)
    if (form == "Input")
      job.inputs[0].mesh = std::move(mesh);
    else if (form == "Arrays")
      meshes.push_back(encodeArrays(std::move(mesh), {}));
    else if (!form.empty())
      meshes.push_back(encodeFrame(
          filter.frameOf(std::move(mesh), form == "Blocks", wedgeSenseOf(request)), request));
  return {{"meshes", std::move(meshes)},
          {"table", encode(std::move(result.table))},
          {"is_valid", result.isValid.value_or(false)},
          {"report", result.report}};
}

} // namespace

Verbs filteringVerbs() {
  return {{"create_filter", createFilter},
          {"filter_needs_input", filterNeedsInput},
          {"set_filter_input", setFilterInput},
          {"run_filter", runFilter}};
}

} // namespace meshbridge::capi
