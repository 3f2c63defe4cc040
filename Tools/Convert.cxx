#include "Invocation.h"

#include "Core/Format/Writer.h"

namespace meshbridge::tool {

int convert(Invocation& invocation) {
  const std::string& source = invocation.files[0];
  const std::string& target = invocation.files[1];
  const Format& from = invocation.formatToRead(source);
  const Format& to = invocation.formatToWrite(target);
  const Options readOptions = invocation.fill(from.readOptions);
  const Options writeOptions = invocation.fill(writeOptionsOf(to));
  invocation.requireAllUsed();

  Context& context = invocation.context();
  invocation.begin("Opening");
  Reader reader(from, {source}, readOptions, context);
  Writer writer(to, target, writeOptions, context);
  const Index steps = std::max<Index>(sizeOf(reader.description().times), 1);
  const bool writesAll = writesAllSteps(writeOptions) && !invocation.step;
  const Index first = invocation.step.value_or(0);
  for (Index step = first; step < (writesAll ? steps : first + 1); ++step) {
    invocation.begin("Reading");
    Mesh mesh = reader.read(invocation.requestFor(reader, source, step), context);
    Losses losses;
    if (!writesAll && !invocation.step)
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
