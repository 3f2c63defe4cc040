// Making a mesh of the caller's data, and saving it.
#include "Core/Base/Error.h"
#include "Core/CApi/Encoding.h"
#include "Core/Format/Joining.h"
#include "Core/Format/Registry.h"
#include "Core/Model/Names.h"

#include <set>

namespace meshbridge::capi {
namespace {

Input& inputOf(Job& job, const Json& request) {
  return job.inputs.at(request.value("slot", 0));
}

/// Data sets refer to their field data by its place in "shared", so that blocks can share it.
void addDataSet(Gathering& gathering, const Json& dataSet, const Json& shared,
                std::set<std::pair<Index, Index>>& copied) {
  std::optional<Field> mark;
  for (const Json& place : dataSet.at("field_data"))
    if (shared.at(place.get<Index>()).at("name") == names::block)
      mark = decodeField(shared[place.get<Index>()]);
  const Index sharer = gathering.beginDataSet(mark ? &*mark : nullptr);
  Json fresh = Json::array();
  for (const Json& place : dataSet.at("field_data"))
    if (copied.emplace(sharer, place).second)
      fresh.push_back(shared[place.get<Index>()]);
  Grid grid = decodeGrid(dataSet);
  grid.meshFields = decodeFields(fresh);
  gathering.add(std::move(grid));
}

/// A failure waits for "join", so that every rank gets there.
Json gather(Job& job, const Json& request, Context&) {
  Input& input = inputOf(job, request);
  if (!request.value("continues", false))
    input = {std::make_unique<Gathering>(wedgeSenseOf(request))};
  Gathering& gathering = *input.gathering;
  try {
    std::set<std::pair<Index, Index>> copied;
    for (const Json& block : request.at("blocks")) {
      gathering.beginBlock(block.at("name"), block.at("owner"));
      for (const Json& dataSet : block.at("data_sets"))
        addDataSet(gathering, dataSet, request.at("shared"), copied);
    }
    gathering.addRootFields(decodeFields(request.at("root")));
    for (const Json& loss : request.at("losses"))
      gathering.losses().addNamed(loss[0], loss[1]);
  } catch (...) {
    gathering.fail(describeCurrentException(""));
  }
  return {};
}

Json send(Job& job, const Json& request, Context&) {
  Buffer<char> bytes = inputOf(job, request).gathering->send();
  const Index size = bytes.size();
  return encode(
      Buffer<std::uint8_t>::adopt(reinterpret_cast<std::uint8_t*>(bytes.release()), size));
}

const Format& formatToSave(const Json& request, const std::string& path) {
  const Format* format = request.contains("format")
                             ? &formatNamed(request["format"].get<std::string>())
                             : formatToWrite(path);
  if (format == nullptr)
    throw Error(path, "the name must end in .msh, .h5m, .jmsh, .bmsh, .mir or .minf");
  return *format;
}

Options saveOptions(const Json& request, const std::string& path) {
  return withValues(writeOptionsOf(formatToSave(request, path)), request.at("options"));
}

/// With a writer's options, several meshes are joined as that needs them.
Json joinRanks(Job& job, const Json& request, Context&) {
  Input& input = inputOf(job, request);
  for (const Json& message : request.at("messages"))
    input.gathering->receive(std::move(decodeArray(message).bytes()));
  Joining joining = request.value("joins_models", false) ? Joining::Models : Joining::Plain;
  if (request.contains("options"))
    joining = joiningFor(saveOptions(request, decodePath(request.at("paths").at(0))));
  input.mesh =
      std::exchange(input.gathering, nullptr)->finish(input.losses, reconcilerFor(joining));
  return {{"points", input.mesh.pointCount()}, {"losses", input.losses.summary()}};
}

Json stepsToSave(Job&, const Json& request, Context&) {
  const std::string path = decodePath(request.at("paths").at(0));
  const Options options = saveOptions(request, path);
  requireSteps(options, request.at("steps"), path);
  return stepsToWrite(options, request.at("steps"));
}

void saveStep(Job& job, const Json& request) {
  const std::string path = decodePath(request.at("paths").at(0));
  const Options options = saveOptions(request, path);
  if (request.at("is_first")) {
    job.writer.reset();
    job.writer.emplace(formatToSave(request, path), path, options,
                       job.writerContext.emplace(job.observer()));
  }
  Input input = std::exchange(job.inputs[0], {});
  if (request.contains("time"))
    input.mesh.time = request["time"].get<double>();
  reportUnsavedSteps(options, request.value("unsaved_of", Index{0}), input.losses);
  job.writer.value().write(std::move(input.mesh), std::move(input.losses));
  if (request.at("is_last"))
    job.writer->finish();
}

Json save(Job& job, const Json& request, Context& context) {
  try {
    saveStep(job, request);
  } catch (...) {
    job.writer.reset();
    throw;
  }
  if (request.at("is_last")) {
    context.repeat(*job.writerContext);
    job.writer.reset();
  }
  return {};
}

Json abandon(Job& job, const Json&, Context&) {
  job.writer.reset();
  return {};
}

} // namespace

Verbs writingVerbs() {
  return {{"gather", gather},  {"send", send},
          {"join", joinRanks}, {"steps_to_save", stepsToSave},
          {"save", save},      {"abandon", abandon}};
}

} // namespace meshbridge::capi
