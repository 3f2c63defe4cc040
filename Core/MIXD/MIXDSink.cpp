#include "Core/MIXD/MIXDSink.h"

#include "Core/Base/Text.h"
#include "Core/MIXD/Codes.h"
#include "Core/MIXD/Write/Columns.h"

#include <filesystem>
#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

int spaceDimensions(const Mesh& mesh, const ElementKind& kind) {
  const Field* stated = mesh.meshFields.find(spaceDimensionsArray);
  if (kind.dimension == 3 || (stated != nullptr && stated->role != Role::Data &&
                              stated->values == Array(Buffer<std::int32_t>{3})))
    return 3;
  for (Index point = 0; point < mesh.pointCount(); ++point)
    if (mesh.point(point).z != 0)
      return 3;
  return 2;
}

} // namespace

MIXDSink::MIXDSink(const std::string& path, Options options)
    : minfPath_(path), name_(splitName(path)), options_(std::move(options)) {
  if (name_.kind != "minf")
    name_ = {"", path + ".", "minf", ""};
  if (options_.flag("PlainNames"))
    name_ = {splitName(path).folder, "", "minf", ""};
  if (options_.flag("PlainNames") || splitName(path).kind != "minf")
    minfPath_ = name_.pathOf("minf");
  // minf.space is half of a space-time set.
  info_.spaceTime = options_.flag("SpaceTime") || lowerCase(splitName(path).suffix) == ".space";
  if (lowerCase(name_.suffix) == ".space") {
    name_.suffix.clear();
    minfPath_ = name_.pathOf("minf");
  }
}

void MIXDSink::stageText(StagedFiles& files, const std::string& path, std::string_view text) const {
  if (!team_.isRoot())
    return;
  OutputFile file(files, path);
  file.write(text);
  file.close();
}

void MIXDSink::write(Mesh mesh, Saving& saving) {
  const Spread spread = takeSpread(saving);
  team_ = spread.team;
  Layout layout = layOut(mesh, spread, options_.flag("NeighborCodes"), minfPath_, saving.losses);
  saving.context.progress(0.5);
  const Fields elementFields = fieldsOfElements(mesh, layout, team_, saving.losses);
  const Elements& elements = layout.elements;
  const Index nodes = spread.slotOfPoints(mesh).total;
  const bool isFirst = !mien_;
  if (isFirst) {
    nodes_ = nodes;
    describe(mesh, layout, elementFields);
    openFiles(layout, saving);
    first_ = {.elements = elements, .mmat = std::move(layout.mmat), .mprm = std::move(layout.mprm)};
  }
  if (elements.kind != first_.elements.kind || elements.slot.total != info_.ne || nodes != nodes_) {
    ++droppedSteps_;
    return;
  }
  team_.require(elements.slot.count == first_.elements.slot.count);
  if (!isFirst &&
      (layout.mmat != first_.mmat || layout.mprm != first_.mprm || (!mrng_ && layout.hasCodes)))
    saving.losses.add("changes of groups through time dropped");
  for (const Field& field : mesh.meshFields)
    if (field.role == Role::Data)
      saving.losses.addNamed("field-data arrays dropped", field.name);
  info_.boundaryNames.merge(layout.boundaryNames);
  if (mesh.time)
    info_.times.push_back(*mesh.time);

  mien_->add(std::move(layout.mien));
  const Range own = spread.ownPoints(mesh);
  Buffer<double> points = encodePoints(mesh, own, saving.losses);
  if (spaceMxyz_)
    spaceMxyz_->add(points);
  mxyz_->add(std::move(points));
  if (mrng_) {
    layout.mrng.resize(elements.slot.count * elements.kind->faceCount(), 0);
    mrng_->add(std::move(layout.mrng));
  }
  Buffer<double> data = encodeColumns(mesh, mesh.pointFields, info_.columns, own, saving.losses);
  if (data_)
    data_->add(std::move(data));
  data = encodeColumns(mesh, elementFields, info_.elementColumns, {0, elements.slot.count},
                       saving.losses);
  if (edata_)
    edata_->add(std::move(data));
}

void MIXDSink::describe(const Mesh& mesh, const Layout& layout, const Fields& elementFields) {
  const Index levels = info_.spaceTime ? 2 : 1;
  const ElementKind& kind = *layout.elements.kind;
  info_.ne = layout.elements.slot.total;
  info_.nn = levels * nodes_;
  info_.nen = levels * kind.nodes;
  info_.nsd = static_cast<int>(team_.highest(spaceDimensions(mesh, kind)));
  info_.meshType = kind.shortName;
  info_.materialNames = layout.materialNames;
  requireSmallCounts(info_.nn, info_.ne, minfPath_);
  info_.columns = columnsFor(mesh, mesh.pointFields, team_);
  info_.elementColumns = columnsFor(mesh, elementFields, team_);
  info_.ndf = widthOf(info_.columns);
}

void MIXDSink::openFiles(const Layout& layout, Saving& saving) {
  // The files go into place in the order of staging. So from the first to the last, no minf can be
  // read that would join old and new ones.
  stageText(saving.files, minfPath_, unfinishedMinf);
  if (info_.spaceTime)
    stageText(saving.files, name_.pathOf("minf.space"), unfinishedMinf);
  else
    removeFile(name_.pathOf("minf.space"), saving);
  const auto pathOf = [&](const std::string& kind) {
    return *written_.insert(name_.pathOf(kind)).first;
  };
  const int levels = info_.spaceTime ? 2 : 1;
  mien_.emplace(saving.files, pathOf("mien"), team_);
  mxyz_.emplace(saving.files, pathOf("mxyz"), team_, levels);
  if (info_.spaceTime)
    spaceMxyz_.emplace(saving.files, pathOf("mxyz.space"), team_);
  if (layout.hasCodes)
    mrng_.emplace(saving.files, pathOf("mrng"), team_);
  if (info_.ndf > 0)
    data_.emplace(saving.files, pathOf("data"), team_, levels);
  if (!info_.elementColumns.empty())
    edata_.emplace(saving.files, pathOf("edata"), team_);
  const auto writeOnce = [&](const std::string& kind, const Buffer<std::int32_t>& values) {
    RecordFile<std::int32_t> file(saving.files, pathOf(kind), team_);
    file.write(values);
    file.close();
  };
  if (layout.hasMaterials)
    writeOnce("mmat", layout.mmat);
  if (layout.partitionCount > 0)
    writeOnce(fmt::format("mprm.{:05}", layout.partitionCount), layout.mprm);
}

Buffer<double> MIXDSink::encodePoints(const Mesh& mesh, Range points, Losses& losses) const {
  Buffer<double> values(points.size() * info_.nsd);
  double* next = values.data();
  Index flattened = 0;
  for (Index point = points.first; point < points.end; ++point) {
    const Vec3 p = mesh.point(point);
    *next++ = p.x;
    *next++ = p.y;
    if (info_.nsd > 2)
      *next++ = p.z;
    else
      flattened += p.z != 0 ? 1 : 0;
  }
  losses.add("points put back in the plane of the first time step", team_.sum(flattened));
  return values;
}

void MIXDSink::finish(Saving& saving) {
  saving.losses.add("time steps dropped because their sizes differ from the first's",
                    droppedSteps_);
  if (!mien_)
    return;
  closeFiles();
  if (!team_.isRoot())
    return;
  removeLeftovers(saving);
  writeCounts(saving.files);
}

void MIXDSink::closeFiles() {
  // The records of mrng go with those of mien, and some file must have one for each step.
  if (mrng_ && mrng_->changes())
    mien_->writeAll();
  (data_ ? data_ : mxyz_)->writeAll();
  if (spaceMxyz_ && !data_)
    spaceMxyz_->writeAll();
  for (auto* file : {&mien_, &mrng_})
    if (*file)
      (*file)->close();
  for (auto* file : {&mxyz_, &spaceMxyz_, &data_, &edata_})
    if (*file)
      (*file)->close();
}

/// minf.space finds its data through minf, and so comes after it.
void MIXDSink::writeCounts(StagedFiles& files) const {
  stageText(files, minfPath_, formatMinf(info_));
  if (!info_.spaceTime)
    return;
  Minf space = info_;
  space.nn /= 2;
  space.nen /= 2;
  space.spaceTime = false;
  stageText(files, name_.pathOf("minf.space"), formatMinf(space));
}

void MIXDSink::removeFile(const std::string& path, Saving& saving) const {
  std::error_code ignored;
  if (!team_.isRoot() || written_.contains(path) ||
      !std::filesystem::is_regular_file(path, ignored))
    return;
  saving.files.remove(path);
  saving.context.warn(path, "removed, as it belonged to the mesh that was replaced");
}

/// Files of the set that this one replaces would be read as part of it.
void MIXDSink::removeLeftovers(Saving& saving) const {
  for (const char* kind : {"mrng", "mmat", "mprm", "data", "edata", "mxyz.space"})
    removeFile(name_.pathOf(kind), saving);
  // These may be a solver's results, which are not ours to remove.
  const Siblings siblings(name_);
  for (const std::string kind : {"mprm", "data", "edata", "mxyz", "mien", "da", "xa", "ia"})
    for (const std::string& suffix : siblings.suffixesOf(kind)) {
      const std::string path = siblings.find(kind, {suffix});
      const bool isRead = stemOf(suffix) != suffix ||
                          (kind.ends_with("data") && !written_.contains(name_.pathOf(kind)));
      if (isRead && !written_.contains(path))
        saving.context.warn(path, "this older file may be read with the new mesh; move it away");
    }
}

} // namespace meshbridge::mixd
