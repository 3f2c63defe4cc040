#include "Core/Format/Writer.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/Format/Prepare.h"
#include "Core/Format/Ranks/Spread.h"
#include "Core/Format/SeriesFile.h"
#include "Core/Grid/Restatements.h"
#include "Core/Model/Names.h"

#include <filesystem>
#include <fmt/core.h>

namespace meshbridge {
namespace {

/// The suffix with its %d, %4d, %04d or %.4d replaced.
std::string numberedSuffix(const std::string& suffix, Index step, const std::string& file) {
  const std::size_t start = suffix.find('%');
  const std::size_t end = suffix.find_first_not_of(".0123456789", start + 1);
  if (start == std::string::npos || end == std::string::npos || suffix[end] != 'd' ||
      suffix.find('/') != std::string::npos)
    throw Error(file, fmt::format("FileNameSuffix is {}, but must be like \"_%d\" or \"_%04d\"",
                                  excerpt(suffix)));
  const std::string digits = suffix.substr(start + 1, end - start - 1);
  const Index width = toInteger(digits.substr(digits.rfind('.') + 1)).value_or(1);
  return fmt::format("{}{:0{}}{}", suffix.substr(0, start), step, std::clamp<Index>(width, 1, 20),
                     suffix.substr(end + 1));
}

std::string pathOfStep(const std::string& path, const Options& options, Index turn) {
  const Index step = options.integer("MinTimeStep") + turn * options.integer("TimeStepStride");
  const std::string suffix = numberedSuffix(options.text("FileNameSuffix"), step, path);
  const std::size_t ending = std::filesystem::path(path).extension().string().size();
  if (ending == 0 || (options.find("PlainNames") != nullptr && options.flag("PlainNames")))
    throw Error(path, "WriteTimeSteps needs files with a name before their ending");
  return path.substr(0, path.size() - ending) + suffix + path.substr(path.size() - ending);
}

void keepListed(Fields& fields, const Options& options, const char* list, const std::string& file,
                Context& context) {
  const std::vector<std::string>& names = options.list(list);
  for (const std::string& name : names)
    if (fields.find(name) == nullptr && !names::isReserved(name))
      context.warn(file,
                   fmt::format("{} lists {}, but there is no such array", list, excerpt(name)));
  fields.removeIf([&](const Field& field) {
    return field.role == Role::Data &&
           std::find(names.begin(), names.end(), field.name) == names.end();
  });
}

} // namespace

Writer::Writer(const Format& format, std::string path, Options options, Context& context)
    : Writer(format, std::move(path), std::move(options), context, Team()) {}

Writer::Writer(const Format& format, std::string path, Options options, Context& context,
               const Team& team)
    : format_(format), path_(std::move(path)), options_(std::move(options)), context_(context),
      team_(team) {
  if (path_.empty())
    throw Error("", "no file name was given");
  for (const Option& option : writeOptionsOf(format))
    if (options_.find(option.name) == nullptr)
      options_.declare(option);
  options_.check(path_);
  team_.require(format.writesParts != nullptr && format.writesParts(path_, options_));
  if (!options_.flag("WriteTimeSteps"))
    sink_ = format.create(path_, options_);
}

void Writer::prepare(Mesh& mesh, Losses& losses) {
  losses.add("ghost cells dropped", dropGhostCells(mesh));
  const std::string& groupArray = options_.text("GroupArray");
  for (const std::string& array : takeEditedRestatements(mesh))
    if (array != groupArray)
      context_.warn(path_, fmt::format("{} no longer matches the groups, which it does not "
                                       "change, so it is treated as an ordinary array; to make "
                                       "groups of it, name it in GroupArray",
                                       excerpt(array)));
  if (!groupArray.empty())
    groupByArray(mesh, groupArray, path_, losses, team_);
  if (options_.flag("ChooseArraysToWrite")) {
    keepListed(mesh.pointFields, options_, "PointDataArrays", path_, context_);
    keepListed(mesh.cellFields, options_, "CellDataArrays", path_, context_);
    keepListed(mesh.meshFields, options_, "FieldDataArrays", path_, context_);
  }
  if (mesh.origin != format_.name && !format_.holdsAnyArray)
    dropFormatFields(mesh, losses);
  mesh.pointIds = {};
  mesh.cellIds = {};
}

void Writer::write(Mesh mesh, Losses losses) {
  checkSizes(mesh);
  Spread spread;
  if (!team_.isAlone()) {
    // A ghost in one piece is a true cell of another.
    dropGhostCells(mesh);
    team_.addLosses(std::exchange(losses, {}), losses);
    spread = spreadMesh(mesh, team_, losses);
  }
  prepare(mesh, losses);
  Saving saving{files_, losses, context_, &spread};
  if (sink_)
    sink_->write(std::move(mesh), saving);
  else
    writeOwnFile(std::move(mesh), saving);
  team_.uniteLosses(losses);
  losses_.mergeStep(losses);
  failIfStrict();
}

void Writer::writeOwnFile(Mesh mesh, Saving& saving) {
  const Index turn = sizeOf(stepPaths_);
  stepPaths_.push_back(pathOfStep(path_, options_, turn));
  stepTimes_.push_back(mesh.time.value_or(static_cast<double>(turn)));
  Options options = options_;
  if (options.find("WriteAllTimeSteps") != nullptr)
    options.set("WriteAllTimeSteps", false);
  const std::unique_ptr<Sink> sink = format_.create(stepPaths_.back(), options);
  sink->write(std::move(mesh), saving);
  sink->finish(saving);
}

void Writer::finish() {
  Saving saving{files_, losses_, context_};
  if (sink_)
    sink_->finish(saving);
  else if (team_.isRoot())
    writeSeriesFile(path_ + std::string(seriesEnding), {stepPaths_, stepTimes_}, files_);
  failIfStrict();
  team_.collect(0); // no rank has failed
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
