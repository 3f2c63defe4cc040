#include "Core/MIXD/MIXDSink.h"

#include "Core/MIXD/Codes.h"
#include "Core/Operations/Doubles.h"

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

/// Whether a field is a vector that the reader gave a third component, which is still 0.
bool isPadded(const Mesh& mesh, const Field& field) {
  const Field* padded = mesh.meshFields.find(paddedVectorsArray);
  if (padded == nullptr || field.components != 3 ||
      std::count(padded->values.strings().begin(), padded->values.strings().end(), field.name) == 0)
    return false;
  for (Index point = 0; point < field.tupleCount(); ++point)
    if (field.values.number(3 * point + 2) != 0)
      return false;
  return true;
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
  info_.spaceTime = options_.flag("SpaceTime");
}

void MIXDSink::write(Mesh mesh, Saving& saving) {
  Layout layout = layOut(mesh, options_.flag("NeighborCodes"), minfPath_, saving.losses);
  saving.context.progress(0.5);
  if (!mien_)
    begin(mesh, layout, saving);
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
  mxyz_->add(forBothLevels(encodePoints(mesh, saving.losses)));
  if (mrng_) {
    layout.mrng.resize(layout.elements * layout.kind->faceCount(), 0);
    mrng_->add(std::move(layout.mrng));
  }
  Buffer<double> data = forBothLevels(encodeData(mesh, saving.losses));
  if (data_)
    data_->add(std::move(data));
}

void MIXDSink::begin(const Mesh& mesh, const Layout& layout, Saving& saving) {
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
  info_.ndf = 0;
  for (const Field& field : mesh.pointFields)
    if (field.role == Role::Data && !field.values.isText()) {
      info_.columns.push_back({field.name, isPadded(mesh, field) ? 2 : field.components,
                               field.components, field.values.type()});
      info_.ndf += info_.columns.back().stored;
    }

  // The files go into place in the order of staging, so this is there from the first to the last.
  stageText(saving.files, minfPath_, unfinishedMinf);
  const auto pathOf = [&](const std::string& kind) {
    return *written_.insert(name_.pathOf(kind)).first;
  };
  mien_.emplace(saving.files, pathOf("mien"));
  mxyz_.emplace(saving.files, pathOf("mxyz"));
  if (!layout.mrng.empty())
    mrng_.emplace(saving.files, pathOf("mrng"));
  if (info_.ndf > 0)
    data_.emplace(saving.files, pathOf("data"));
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

Buffer<double> MIXDSink::encodeData(const Mesh& mesh, Losses& losses) const {
  Buffer<double> values(nodes_ * info_.ndf, NAN);
  std::set<std::string> saved;
  Index offset = 0;
  for (const Column& column : info_.columns) {
    const Field* field = mesh.pointFields.find(column.name);
    if (field != nullptr && field->components == column.components && !field->values.isText()) {
      const Array doubles = asDoubles(*field, losses);
      for (Index point = 0; point < nodes_; ++point)
        std::copy_n(&doubles.as<double>()[point * column.components], column.stored,
                    &values[point * info_.ndf + offset]);
      if (column.stored < column.components && !isPadded(mesh, *field))
        losses.addNamed("vectors put back in the plane of the first time step", column.name);
      saved.insert(column.name);
    }
    offset += column.stored;
  }
  for (const Field& field : mesh.pointFields)
    if (field.role == Role::Data && !saved.contains(field.name))
      losses.addNamed(field.values.isText()
                          ? "text arrays dropped"
                          : "arrays dropped because the first time step lacks them",
                      field.name);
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
  // The records of mrng go with those of mien, and some file must have one for each step.
  if (mrng_ && mrng_->changes())
    mien_->writeAll();
  (data_ ? data_ : mxyz_)->writeAll();
  mien_->close();
  mxyz_->close();
  if (mrng_)
    mrng_->close();
  if (data_)
    data_->close();
  removeLeftovers(saving);
  stageText(saving.files, minfPath_, formatMinf(info_));
}

/// Files of the set that this one replaces would be read as part of it.
void MIXDSink::removeLeftovers(Saving& saving) const {
  std::error_code ignored;
  for (const char* kind : {"mrng", "mmat", "mprm", "data"})
    if (const std::string path = name_.pathOf(kind);
        !written_.contains(path) && std::filesystem::is_regular_file(path, ignored)) {
      saving.files.remove(path);
      saving.context.warn(path, "removed, as it belonged to the mesh that was replaced");
    }
  // These may be a solver's results, which are not ours to remove.
  for (const char* kind : {"mprm", "data"})
    if (!written_.contains(name_.pathOf(kind)))
      for (const std::string& path : findSuffixed(name_, kind))
        if (!written_.contains(path))
          saving.context.warn(path, "this older file may be read with the new mesh; move it away");
}

} // namespace meshbridge::mixd
