#include "Core/Format/Filter.h"

#include "Core/Base/Error.h"
#include "Core/Compare/Report.h"
#include "Core/Format/Expertise.h"
#include "Core/Format/Framer.h"
#include "Core/Format/Inspection.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Rename.h"
#include "Core/Operations/Strip.h"
#include "Core/Operations/Volumes/Enclose.h"
#include "Core/Operations/Volumes/Inventory.h"
#include "Core/Operations/Volumes/Slicer.h"

namespace meshbridge {
namespace {

Shells volumesIn(const Mesh& mesh, const std::string& subject, Context& context) {
  Losses straightened;
  std::optional<Shells> shells = modelIn(mesh);
  if (!shells)
    shells = encloseVolumes(mesh, subject, straightened);
  if (shells->volumes.empty() && mesh.pointCount() > 0)
    context.warn(subject, "the mesh has neither solids nor surfaces, and so no volumes");
  return std::move(*shells);
}

class CheckMesh : public Filter {
public:
  CheckMesh() { traits = {2, true, names::fault, false, names::valid}; }

  FilterResult run(Context& context) override {
    Mesh mesh = takeInput();
    if (mesh.pointCount() == 0)
      context.warn(subject_, "the mesh is empty, as it is if its file was not read");
    return inspect(std::move(mesh), context);
  }
};

/// Moving the plane reuses the volumes.
class FilledSlice : public Filter {
public:
  FilledSlice() { traits = {1, false, names::groupId}; }

  bool needsInput() const override { return !slicer_; }

  void setInput(Mesh mesh, Context& context) override {
    slicer_.reset();
    removeGhostCells(mesh);
    slicer_.emplace(volumesIn(mesh, subject_, context), mesh.isSingle() ? 1e-7 : 1e-13);
    time_ = mesh.time;
  }

  FilterResult run(Context& context) override {
    if (!isFinite(origin) || !isFinite(normal) || dot(normal, normal) == 0)
      throw Error(subject_, "the plane needs a finite Origin, and a Normal that is not zero");
    std::vector<std::string> leaks;
    FilterResult result;
    result.meshes.push_back(slicer_.value().slice(origin, normal, leaks));
    result.meshes[0].time = time_;
    if (!leaks.empty())
      context.warn(subject_,
                   Finding{"volumes that leak are left as outlines",
                           true,
                           sizeOf(leaks),
                           {leaks.begin(), leaks.begin() + std::min<Index>(sizeOf(leaks), 3)}}
                       .text());
    return result;
  }

private:
  std::optional<Slicer> slicer_;
  std::optional<double> time_;
};

class MeasureVolumes : public Filter {
public:
  MeasureVolumes() { traits = {0, true}; }

  FilterResult run(Context& context) override {
    return {{}, Inventory(volumesIn(takeInput(), subject_, context)).table()};
  }
};

class RenameGroups : public Filter {
public:
  RenameGroups() {
    traits = {1, false, "", true};
    options = {{"Rename", std::vector<std::string>(),
                "OLD=NEW gives a group another name. Groups of one name are joined. In a DAGMC "
                "model, Volume 3=mat:lead moves a volume to a material"}};
  }

  FilterResult run(Context& context) override {
    FilterResult result;
    Losses losses;
    Mesh& mesh = result.meshes.emplace_back(takeInput());
    const std::vector<std::string> names =
        parseRenames(mesh.groups, options.list("Rename"), subject_);
    const auto rename = expertiseFor(mesh).rename;
    if (!options.list("Rename").empty() && (rename == nullptr || !rename(mesh, names, losses)))
      applyNames(mesh, names, subject_);
    if (!losses.empty())
      context.omit(subject_, "renamed with changes: " + losses.summary());
    return result;
  }
};

template <class Kind>
std::unique_ptr<Filter> makeFilter() {
  return std::make_unique<Kind>();
}

const std::map<std::string, std::unique_ptr<Filter> (*)()>& filterMakers() {
  static const std::map<std::string, std::unique_ptr<Filter> (*)()> makers{
      {"CheckMesh", makeFilter<CheckMesh>},
      {"FilledSlice", makeFilter<FilledSlice>},
      {"MeasureVolumes", makeFilter<MeasureVolumes>},
      {"RenameGroups", makeFilter<RenameGroups>}};
  return makers;
}

} // namespace

std::unique_ptr<Filter> Filter::named(const std::string& name, std::string subject) {
  std::unique_ptr<Filter> filter = filterMakers().at(name)();
  filter->subject_ = std::move(subject);
  return filter;
}

std::vector<std::string> Filter::all() {
  std::vector<std::string> found;
  for (const auto& entry : filterMakers())
    found.push_back(entry.first);
  return found;
}

void Filter::setInput(Mesh mesh, Context& /*context*/) {
  input_ = std::move(mesh);
  // A format's own ghosts must reach the writer, which reports them.
  if (!traits.keepsBlocks)
    removeGhostCells(*input_);
}

Mesh Filter::takeInput() {
  return std::exchange(input_, std::nullopt).value();
}

Frame Filter::frameOf(Mesh mesh, bool asBlocks, WedgeSense sense) const {
  Frame frame = frameMesh(std::move(mesh), asBlocks, sense);
  if (!traits.colorArray.empty())
    frame.presentation = {.cells = {traits.colorArray}, .colorArray = traits.colorArray};
  return frame;
}

std::string describeMesh(const std::string& path, const std::string& format, const Mesh& mesh,
                         const std::vector<double>& times) {
  const std::optional<Shells> model = modelIn(mesh);
  return reportOf(path, format, mesh, times, model ? &*model : nullptr);
}

} // namespace meshbridge
