#include "Core/MSH/MSHSource.h"

#include "Core/Base/Error.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/ModelArrays.h"
#include "Core/MSH/Read/Nodes.h"
#include "Core/MSH/Read/PartFiles.h"
#include "Core/MSH/Read/RankFiles.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

bool isWanted(const View& view, const Request& request) {
  return view.place == Place::Element ? request.wantsCellArray(view.name)
                                      : request.wantsPointArray(view.name);
}

void requireMesh(const Contents& contents) {
  const std::string& path = contents.file.path();
  if (!contents.hasNodes && !contents.data.empty())
    throw Error(path, "the file holds data but no mesh; open the mesh, and add this file to its "
                      "DataFiles");
  if (!contents.hasNodes)
    throw Error(path, "the file ends without a $Nodes section");
  // Gmsh leaves the section out of a cloud of points. Any other file without it is cut short.
  if (!contents.hasElements && contents.data.empty() && contents.entities.size() != 1)
    throw Error(path, "the file ends without an $Elements section");
}

void warnOfSimplerCells(const Portions& portions, const std::string& path, Context& context) {
  std::map<int, Index> counts;
  for (const auto& contents : portions)
    for (const auto& [type, count] : contents->typeCounts)
      if (type->cellNodes() < type->nodes && count > 0)
        counts[type->id] += count;
  std::string list;
  for (const auto& [id, count] : counts)
    list += fmt::format("{}{} of type {} ({} nodes) as {} cells", list.empty() ? "" : "; ", count,
                        id, findType(id)->nodes, infoOf(findType(id)->cell).name);
  if (!list.empty())
    context.omit(path,
                 "VTK has no cell for some elements, so they are shown with fewer nodes: " + list);
}

Index partitionCountOf(const Portions& portions) {
  const Contents& last = *portions.back();
  return std::max<Index>(last.partitionCount,
                         last.partitions.empty() ? 0 : *last.partitions.rbegin());
}

void addNumbers(ElementNumbers numbers, const Portions& portions, const Request& request,
                Mesh& mesh) {
  const auto add = [&](const char* name, Array values, Role role = Role::Bookkeeping) {
    if (request.wantsCellArray(name))
      mesh.cellFields.add({name, 1, std::move(values), role});
  };
  add(arrays::physicalTag, std::move(numbers.physicals));
  add(arrays::entityTag, std::move(numbers.entities));
  add(arrays::elementTag, std::move(numbers.tags));
  if (portions.front()->isPartitioned()) {
    numbers.partitions.resize(mesh.cellCount(), 0);
    add(arrays::partition, std::move(numbers.partitions), Role::Data);
    mesh.meshFields.add(
        {arrays::partitionCount, 1, Buffer<Index>{partitionCountOf(portions)}, Role::Bookkeeping});
  }
  Index ghosts = 0;
  for (const auto& contents : portions)
    ghosts += contents->listedGhosts + contents->ghostTags.size();
  if (ghosts > 0)
    mesh.meshFields.add({arrays::ghostCount, 1, Buffer<Index>{ghosts}, Role::Structure});
  if (!numbers.ghosts.empty())
    add(names::ghosts, std::move(numbers.ghosts));
}

} // namespace

Description MSHSource::describe(Context& context) {
  scanMesh(context);
  groups_ = PhysicalGroups(portions_);
  scanDataFiles(context);
  views_ = findViews(portions_, context);
  timeline_ = findTimeline(frames_, views_, paths_.front(), context);

  Description description{.times = timeline_.times, .meshChanges = frames_.size() > 1};
  description.groups = namesOf(groups_.groups());
  listArrays(description);
  return description;
}

void MSHSource::scanMesh(Context& context) {
  if (paths_.size() == 1) {
    portions_ = scanParts(paths_.front(), options_.flag("ReadAllPartitions"), context);
  } else {
    std::vector<Portions> files;
    for (const std::string& path : paths_)
      files.push_back(scanFile(path, context));
    portions_ = inStep(files);
  }
  requireMesh(*portions_.front());
  frames_ = findFrames(portions_);
  for (const Frame& frame : frames_)
    warnOfSimplerCells(frame.portions, paths_.front(), context);
}

void MSHSource::scanDataFiles(Context& context) {
  for (const std::string& path : options_.list("DataFiles")) {
    const Portions file = scanFile(path, context);
    if (file.front()->wasLists || portions_.front()->wasLists)
      throw Error(path, "views in a list format have no tags to match a mesh by; open them alone");
    if (std::all_of(file.begin(), file.end(), [](const auto& one) { return one->data.empty(); }))
      context.warn(path, "this data file has no data sections");
    portions_.insert(portions_.end(), file.begin(), file.end());
  }
}

void MSHSource::listArrays(Description& description) const {
  const auto anyHas = [&](bool (*test)(const Contents&)) {
    return std::any_of(portions_.begin(), portions_.end(), [&](const auto& contents) {
      return contents->addsToMesh && test(*contents);
    });
  };
  description.pointArrays = {{arrays::nodeTag}};
  description.cellArrays = {{arrays::physicalTag}, {arrays::entityTag}, {arrays::elementTag}};
  if (anyHas([](const Contents& contents) { return contents.encoding.version >= 40; }))
    description.pointArrays.push_back({arrays::nodeEntity});
  if (anyHas([](const Contents& contents) { return !contents.periodicLinks.empty(); }))
    description.pointArrays.push_back({arrays::periodicMaster});
  if (anyHas([](const Contents& contents) { return contents.isPartitioned(); }))
    description.cellArrays.push_back({arrays::partition});
  for (const View& view : views_)
    (view.place == Place::Element ? description.cellArrays : description.pointArrays)
        .push_back({view.name});
}

const Frame& MSHSource::frameFor(const Request& request) const {
  return frames_[frames_.size() > 1 ? timeline_.moments.at(request.step).frame : 0];
}

void MSHSource::startTargets(const Frame& shown) {
  targets_ = {};
  targets_.unshared = options_.flag("UnsharePoints");
  for (const Frame& other : frames_)
    targets_.fitsFrame.push_back(timeline_.isNumbered ? &other == &shown
                                                      : other.cells == shown.cells);
}

Part MSHSource::readMesh(const Request& request, Context& context) {
  const Frame& frame = frameFor(request);
  startTargets(frame);
  Part part;
  Mesh& mesh = part.mesh;
  targets_.nodes = readNodes(frame.portions, request, mesh, context);
  ElementNumbers numbers = readElements({frame.portions, groups_, targets_.nodes, mesh.pointCount(),
                                         request, context, frame.mayOverlap},
                                        mesh);
  if (request.pieces > 1)
    for (const std::int32_t partition : numbers.partitions)
      part.partitions.push_back(partition > 0 ? partition : -1);
  complete(std::move(numbers), frame.portions, request, mesh, context);
  return part;
}

void MSHSource::complete(ElementNumbers numbers, const Portions& portions, const Request& request,
                         Mesh& mesh, Context& context) {
  mesh.groups = groups_.groups();
  targets_.nodeCount = mesh.pointCount();
  for (const auto& contents : portions)
    contents->file.checkUnchanged();
  if (wants(request, Place::Element) || wants(request, Place::ElementNode))
    aimAtCells(numbers, mesh, context);
  addNumbers(std::move(numbers), portions, request, mesh);
  packTopology(portions, mesh);
  packReversals(portions, mesh);
  packPeriodicLinks(portions, targets_.nodes, mesh);
  if (targets_.unshared || wants(request, Place::ElementNode))
    targets_.cells = mesh.cells;
  if (targets_.unshared)
    unsharePoints(mesh);
  addSteadyFields(request, mesh, context);
  if (timeline_.moments.size() < 2)
    targets_ = {};
}

void MSHSource::addSteadyFields(const Request& request, Mesh& mesh, Context& context) const {
  StepFields steady = readViews(request, true, context);
  for (Field& field : steady.pointFields)
    mesh.pointFields.add(std::move(field));
  for (Field& field : steady.cellFields)
    mesh.cellFields.add(std::move(field));
}

StepFields MSHSource::readStep(const Request& request, Context& context) {
  return readViews(request, false, context);
}

bool MSHSource::wants(const Request& request, Place place) const {
  return std::any_of(views_.begin(), views_.end(), [&](const View& view) {
    return view.place == place && isWanted(view, request);
  });
}

void MSHSource::aimAtCells(const ElementNumbers& numbers, const Mesh& mesh, Context& context) {
  targets_.cellCount = mesh.cellCount();
  Buffer<Index> tags = numbers.tags;
  if (!numbers.repeatTags.empty()) {
    tags.append(numbers.repeatTags);
    targets_.cellOfElement = identity(mesh.cellCount());
    targets_.cellOfElement.append(numbers.repeatCells);
  }
  targets_.elements = TagMap(tags);
  if (targets_.elements.repeats() > numbers.repeatTags.size())
    context.warn(paths_.front(),
                 "some elements share a tag, and only the first of them gets its data");
}

StepFields MSHSource::readViews(const Request& request, bool steady, Context& context) const {
  StepFields fields;
  for (const View& view : views_) {
    if (view.isSteady() != steady || !isWanted(view, request))
      continue;
    const double time = steady ? 0 : timeline_.moments.at(request.step).time;
    if (std::optional<Field> field = readView(view, time, targets_, context))
      (view.place == Place::Element ? fields.cellFields : fields.pointFields)
          .add(std::move(*field));
  }
  return fields;
}

} // namespace meshbridge::msh
