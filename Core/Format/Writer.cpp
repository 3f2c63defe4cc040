#include "Core/Format/Writer.h"

#include "Core/Base/Error.h"
#include "Core/Format/Prepare.h"

namespace meshbridge {

Options writeOptionsOf(const Format& format) {
  Options options = format.writeOptions;
  options.declare({"Strict", false, "Turn any loss into an error, and write nothing"});
  options.declare(
      {"GroupArray", std::string(), "An integer cell array whose values become the groups"});
  return options;
}

bool writesAllSteps(const Options& options) {
  return options.find("WriteAllTimeSteps") != nullptr && options.flag("WriteAllTimeSteps");
}

void reportUnsavedSteps(const Options& options, Index steps, Losses& losses) {
  losses.add(options.find("WriteAllTimeSteps") != nullptr
                 ? "time steps left out, as WriteAllTimeSteps is off"
                 : "time steps left out, as the format has no time",
             steps - 1);
}

Writer::Writer(const Format& format, std::string path, Options options, Context& context)
    : format_(format), path_(std::move(path)), options_(std::move(options)), context_(context) {
  if (path_.empty())
    throw Error("", "no file name was given");
  options_.check(path_);
  sink_ = format.create(path_, options_);
}

void Writer::write(Mesh mesh, Losses losses) {
  checkSizes(mesh);
  losses.add("ghost cells dropped", dropGhostCells(mesh));
  const std::string& groupArray = options_.text("GroupArray");
  if (!groupArray.empty())
    groupByArray(mesh, groupArray, path_, losses);
  if (mesh.origin != format_.name && !format_.holdsAnyArray)
    dropFormatFields(mesh, losses);
  mesh.pointIds = {};
  mesh.cellIds = {};
  Saving saving{files_, losses, context_};
  sink_->write(std::move(mesh), saving);
  losses_.mergeStep(losses);
  failIfStrict();
}

void Writer::finish() {
  Saving saving{files_, losses_, context_};
  sink_->finish(saving);
  failIfStrict();
  files_.commit(context_);
  if (!losses_.empty())
    context_.warn(path_, "saved with changes: " + losses_.summary());
}

void Writer::failIfStrict() const {
  if (options_.flag("Strict") && !losses_.empty())
    throw Error(path_,
                "nothing was saved, because Strict forbids these changes: " + losses_.summary());
}

void writeFile(const Format& format, const std::string& path, Mesh mesh, const Options& options,
               Context& context) {
  Writer writer(format, path, options, context);
  writer.write(std::move(mesh));
  writer.finish();
}

} // namespace meshbridge
