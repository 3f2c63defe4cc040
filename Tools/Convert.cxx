#include "Invocation.h"
#include "VTUFormat.h"

#include "Core/Base/Error.h"
#include "Core/Format/Filter.h"
#include "Core/Format/Joining.h"
#include "Core/Format/Writer.h"

namespace meshbridge::tool {
namespace {

/// Those of the inputs that have several, which must agree.
Index countSteps(const std::vector<Reader>& readers, const std::vector<std::string>& paths) {
  const std::vector<double>* times = &readers[0].description().times;
  for (std::size_t i = 1; i < readers.size(); ++i) {
    const std::vector<double>& own = readers[i].description().times;
    if (own.size() > 1 && times->size() > 1 && own != *times)
      throw Error(paths[i],
                  "its time steps are not those of the other inputs; choose one with --step");
    times = own.size() > times->size() ? &own : times;
  }
  return sizeOf(*times);
}

} // namespace

int convert(Invocation& invocation) {
  const std::vector<std::string> sources(invocation.files.begin(), invocation.files.end() - 1);
  const std::string& target = invocation.files.back();
  const std::unique_ptr<Filter> renamer = Filter::named("RenameGroups", sources[0]);
  renamer->options = invocation.fill(renamer->options);
  for (const std::string& source : sources)
    invocation.formatToRead(source);
  const Format& to = invocation.formatToWrite(target);
  Options options = invocation.fill(writeOptionsOf(to));
  if (isPVD(target))
    options.set("WriteAllTimeSteps", true);
  invocation.allArrays =
      invocation.allArrays || invocation.formatToRead(sources[0]).name == to.name;

  Context& context = invocation.context();
  std::vector<Reader> readers = invocation.open(sources);
  Writer writer(to, target, options, context);
  const Index steps =
      invocation.step ? sizeOf(readers[0].description().times) : countSteps(readers, sources);
  requireSteps(options, steps, target);
  std::vector<Index> chosen = stepsToWrite(options, steps);
  const bool leavesStepsOut = chosen.empty() && !invocation.step;
  if (chosen.empty() || invocation.step)
    chosen = {invocation.step.value_or(0)};
  for (const Index step : chosen) {
    std::vector<Mesh> meshes;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const bool isSteady = sources.size() > 1 && readers[i].description().times.size() < 2;
      meshes.push_back(invocation.read(readers[i], sources[i], isSteady ? 0 : step));
    }
    Losses losses;
    renamer->setInput(joinMeshes(std::move(meshes), joiningFor(options), losses), context);
    Mesh mesh = std::move(renamer->run(context).meshes[0]);
    if (leavesStepsOut)
      reportUnsavedSteps(options, steps, losses);
    if (options.flag("Strict"))
      losses.add("parts of the input that were not read, as the warnings say", context.omissions());
    invocation.begin("Writing");
    writer.write(std::move(mesh), std::move(losses));
  }
  writer.finish();
  return 0;
}

} // namespace meshbridge::tool
