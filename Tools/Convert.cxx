#include "Invocation.h"
#include "VTUFormat.h"

#include "Core/Format/Writer.h"

namespace meshbridge::tool {

int convert(Invocation& invocation) {
  const std::string& source = invocation.files[0];
  const std::string& target = invocation.files[1];
  const Format& from = invocation.formatToRead(source);
  const Format& to = invocation.formatToWrite(target);
  const Options readOptions = invocation.fill(from.readOptions);
  Options writeOptions = invocation.fill(writeOptionsOf(to));
  if (isPVD(target))
    writeOptions.set("WriteAllTimeSteps", true);
  invocation.requireAllUsed();
  invocation.allArrays = invocation.allArrays || from.name == to.name;

  Context& context = invocation.context();
  invocation.begin("Opening");
  Reader reader(from, {source}, readOptions, context);
  Writer writer(to, target, writeOptions, context);
  const Index steps = sizeOf(reader.description().times);
  requireSteps(writeOptions, steps, target);
  std::vector<Index> chosen = stepsToWrite(writeOptions, steps);
  const bool leavesStepsOut = chosen.empty() && !invocation.step;
  if (chosen.empty() || invocation.step)
    chosen = {invocation.step.value_or(0)};
  for (const Index step : chosen) {
    invocation.begin("Reading");
    Mesh mesh = reader.read(invocation.requestFor(reader, source, step), context);
    Losses losses;
    if (leavesStepsOut)
      reportUnsavedSteps(writeOptions, steps, losses);
    if (writeOptions.flag("Strict"))
      losses.add("parts of the input that were not read, as the warnings say", context.omissions());
    invocation.begin("Writing");
    writer.write(std::move(mesh), std::move(losses));
  }
  writer.finish();
  return 0;
}

} // namespace meshbridge::tool
