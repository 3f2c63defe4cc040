#include "Core/MSH/MSHSource.h"

#include "Core/Base/Error.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/ModelArrays.h"
#include "Core/MSH/Read/Nodes.h"
#include "Core/MSH/Read/PartFiles.h"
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

void warnOfSimplerCells(const Files& files, const std::string& path, Context& context) {
  std::map<int, Index> counts;
  for (const auto& contents : files)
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

Index partitionCountOf(const Files& files) {
  const Contents& last = *files.back();
  return std::max<Index>(last.partitionCount,
                         last.partitions.empty() ? 0 : *last.partitions.rbegin());
}

void addNumbers(ElementNumbers numbers, const Files& files, const Request& request, Mesh& mesh) {
  const auto add = [&](const char* name, Array values, Role role = Role::Bookkeeping) {
    if (request.wantsCellArray(name))
      mesh.cellFields.add({name, 1, std::move(values), role});
  };
  add(arrays::physicalTag, std::move(numbers.physicals));
  add(arrays::entityTag, std::move(numbers.entities));
  add(arrays::elementTag, std::move(numbers.tags));
  if (files.front()->isPartitioned()) {
    numbers.partitions.resize(mesh.cellCount(), 0);
    add(arrays::partition, std::move(numbers.partitions), Role::Data);
    mesh.meshFields.add(
        {arrays::partitionCount, 1, Buffer<Index>{partitionCountOf(files)}, Role::Bookkeeping});
  }
  Index ghosts = 0;
  for (const auto& contents : files)
    ghosts += contents->listedGhosts + contents->ghostTags.size();
  if (ghosts > 0)
    mesh.meshFields.add({arrays::ghostCount, 1, Buffer<Index>{ghosts}, Role::Structure});
  if (!numbers.ghosts.empty())
    add(names::ghosts, std::move(numbers.ghosts));
}

} // namespace

Description MSHSource::describe(Context& context) {
  files_ = scanParts(path_, options_.flag("ReadAllPartitions"), context);
  for (const std::string& path : options_.list("DataFiles"))
    if (dataFiles_.emplace_back(scanFile(path, context))->data.empty())
      context.warn(path, "this data file has no data sections");
  requireMesh(*files_.front());
  warnOfSimplerCells(files_, path_, context);
  groups_ = PhysicalGroups(files_);
  std::vector<const Contents*> all;
  for (const Files* files : {&files_, &dataFiles_})
    for (const auto& contents : *files)
      all.push_back(contents.get());
  views_ = findViews(all, context);

  Description description;
  for (const Group& group : groups_.groups())
    description.groups.push_back(group.name);
  description.pointArrays = {{arrays::nodeTag}};
  description.cellArrays = {{arrays::physicalTag}, {arrays::entityTag}, {arrays::elementTag}};
  if (files_.front()->encoding.version >= 40)
    description.pointArrays.push_back({arrays::nodeEntity});
  if (std::any_of(files_.begin(), files_.end(),
                  [](const auto& contents) { return !contents->periodicLinks.empty(); }))
    description.pointArrays.push_back({arrays::periodicMaster});
  if (files_.front()->isPartitioned())
    description.cellArrays.push_back({arrays::partition});

  std::set<double> times;
  for (const View& view : views_) {
    (view.place == Place::Element ? description.cellArrays : description.pointArrays)
        .push_back({view.name});
    // A steady field shows at all times, and a time of 0 is what one gets that has none.
    for (const auto& step : view.steps)
      if (!view.isSteady() || step.first != 0)
        times.insert(step.first);
  }
  times_.assign(times.begin(), times.end());
  if (times_.empty() && !views_.empty())
    times_ = {0};
  description.times = times_;
  return description;
}

Part MSHSource::readMesh(const Request& request, Context& context) {
  targets_ = {};
  targets_.unshared = options_.flag("UnsharePoints");
  // Averages and unshared points depend on the cells of other pieces.
  const bool needsAllCells = targets_.unshared || wants(request, Place::ElementNode);
  const bool hasBlocks = files_.front()->encoding.version >= 40;
  targets_.isPiece = request.pieces > 1 && hasBlocks && !needsAllCells;
  Request own = request;
  own.pieces = targets_.isPiece ? request.pieces : 1;

  Part part;
  Mesh& mesh = part.mesh;
  mesh.groups = groups_.groups();
  targets_.nodes = readNodes(files_, request, mesh, context);
  targets_.nodeCount = mesh.pointCount();
  const ElementInput input{files_, groups_, targets_.nodes, own, context};
  ElementNumbers numbers =
      hasBlocks ? readElementBlocks(input, mesh) : readElementList(input, mesh);
  if (targets_.isPiece)
    numbers.hand.mark(part);
  for (const auto& contents : files_)
    contents->file.checkUnchanged();
  if (wants(request, Place::Element) || wants(request, Place::ElementNode))
    aimAtCells(numbers, mesh, context);
  if (request.pieces > 1 && !targets_.isPiece)
    for (const std::int32_t partition : numbers.partitions)
      part.partitions.push_back(partition > 0 ? partition : -1);
  addNumbers(std::move(numbers), files_, request, mesh);
  packTopology(files_, mesh);
  packPeriodicLinks(files_, targets_.nodes, mesh);
  if (needsAllCells)
    targets_.cells = mesh.cells;
  if (targets_.unshared)
    unsharePoints(mesh);

  StepFields steady = readViews(request, true, context);
  if (targets_.isPiece)
    steady.cellFields = steady.cellFields.gather(mesh.cellIds);
  for (Field& field : steady.pointFields)
    mesh.pointFields.add(std::move(field));
  for (Field& field : steady.cellFields)
    mesh.cellFields.add(std::move(field));
  if (times_.size() < 2)
    targets_ = {};
  return part;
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
  targets_.cellCount = numbers.total;
  targets_.cellOfElement = mesh.cellIds;
  Buffer<Index> tags = numbers.tags;
  if (!numbers.repeatTags.empty()) {
    tags.append(numbers.repeatTags);
    targets_.cellOfElement = identity(mesh.cellCount());
    targets_.cellOfElement.append(numbers.repeatCells);
  }
  targets_.elements = TagMap(tags);
  if (targets_.elements.repeats() > numbers.repeatTags.size())
    context.warn(path_, "some elements share a tag, and only the first of them gets its data");
}

StepFields MSHSource::readViews(const Request& request, bool steady, Context& context) const {
  StepFields fields;
  for (const View& view : views_)
    if (view.isSteady() == steady && isWanted(view, request))
      (view.place == Place::Element ? fields.cellFields : fields.pointFields)
          .add(readView(view, steady ? 0 : times_.at(request.step), targets_, context));
  return fields;
}

} // namespace meshbridge::msh
