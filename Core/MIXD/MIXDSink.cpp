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

void stageText(StagedFiles& files, const std::string& path, std::string_view text) {
  OutputFile file(files, path);
  file.write(text);
  file.close();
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

void MIXDSink::write(Mesh mesh, Saving& saving) {
  Layout layout = layOut(mesh, options_.flag("NeighborCodes"), minfPath_, saving.losses);
  saving.context.progress(0.5);
  const Fields elementFields = fieldsOfElements(mesh, layout, saving.losses);
  if (!mien_) {
    describe(mesh, layout, elementFields);
    openFiles(layout, saving);
  }
  if (layout.kind != first_.kind || layout.elements != info_.ne || mesh.pointCount() != nodes_) {
    ++droppedSteps_;
    return;
  }
  if (layout.mmat != first_.mmat || layout.mprm != first_.mprm || (!mrng_ && !layout.mrng.empty()))
    saving.losses.add("changes of groups through time dropped");
  for (const Field& field : mesh.meshFields)
    if (field.role == Role::Data)
      saving.losses.addNamed("field-data arrays dropped", field.name);
  info_.boundaryNames.merge(layout.boundaryNames);
  if (mesh.time)
    info_.times.push_back(*mesh.time);

  mien_->add(std::move(layout.mien));
  Buffer<double> points = encodePoints(mesh, saving.losses);
  if (spaceMxyz_)
    spaceMxyz_->add(points);
  mxyz_->add(forBothLevels(std::move(points)));
  if (mrng_) {
    layout.mrng.resize(layout.elements * layout.kind->faceCount(), 0);
    mrng_->add(std::move(layout.mrng));
  }
  Buffer<double> data = encodeColumns(mesh, mesh.pointFields, info_.columns, nodes_, saving.losses);
  if (data_)
    data_->add(forBothLevels(std::move(data)));
  data = encodeColumns(mesh, elementFields, info_.elementColumns, info_.ne, saving.losses);
  if (edata_)
    edata_->add(std::move(data));
}

void MIXDSink::describe(const Mesh& mesh, const Layout& layout, const Fields& elementFields) {
  const Index levels = info_.spaceTime ? 2 : 1;
  nodes_ = mesh.pointCount();
  first_ = {.kind = layout.kind, .mmat = layout.mmat, .mprm = layout.mprm};
  info_.ne = layout.elements;
  info_.nn = levels * nodes_;
  info_.nen = levels * layout.kind->nodes;
  info_.nsd = spaceDimensions(mesh, *layout.kind);
  info_.meshType = layout.kind->shortName;
  info_.materialNames = layout.materialNames;
  requireSmallCounts(info_.nn, info_.ne, minfPath_);
  info_.columns = columnsFor(mesh, mesh.pointFields);
  info_.elementColumns = columnsFor(mesh, elementFields);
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
  mien_.emplace(saving.files, pathOf("mien"));
  mxyz_.emplace(saving.files, pathOf("mxyz"));
  if (info_.spaceTime)
    spaceMxyz_.emplace(saving.files, pathOf("mxyz.space"));
  if (!layout.mrng.empty())
    mrng_.emplace(saving.files, pathOf("mrng"));
  if (info_.ndf > 0)
    data_.emplace(saving.files, pathOf("data"));
  if (!info_.elementColumns.empty())
    edata_.emplace(saving.files, pathOf("edata"));
  const std::string mprm = fmt::format("mprm.{:05}", layout.mprm.size() - layout.elements);
  for (const auto& [kind, values] :
       {std::pair(std::string("mmat"), &layout.mmat), {mprm, &layout.mprm}})
    if (!values->empty()) {
      RecordFile<std::int32_t> file(saving.files, pathOf(kind));
      file.add(*values);
      file.close();
    }
}

Buffer<double> MIXDSink::encodePoints(const Mesh& mesh, Losses& losses) const {
  Buffer<double> values(nodes_ * info_.nsd);
  Index flattened = 0;
  for (Index point = 0; point < nodes_; ++point) {
    const Vec3 p = mesh.point(point);
    std::copy_n(std::array{p.x, p.y, p.z}.data(), info_.nsd, &values[point * info_.nsd]);
    flattened += info_.nsd == 2 && p.z != 0 ? 1 : 0;
  }
  losses.add("points put back in the plane of the first time step", flattened);
  return values;
}

Buffer<double> MIXDSink::forBothLevels(Buffer<double> values) const {
  if (info_.spaceTime)
    values.append(Buffer<double>(values));
  return values;
}

void MIXDSink::finish(Saving& saving) {
  saving.losses.add("time steps dropped because their sizes differ from the first's",
                    droppedSteps_);
  if (!mien_)
    return;
  closeFiles();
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
  if (written_.contains(path) || !std::filesystem::is_regular_file(path, ignored))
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
