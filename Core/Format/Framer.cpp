#include "Core/Format/Framer.h"

#include "Core/Format/Expertise.h"
#include "Core/Format/Registry.h"
#include "Core/Grid/Restatements.h"
#include "Core/Model/Names.h"

namespace meshbridge {
namespace {

/// Equal for two reads if the ids of their points and cells mean the same.
Hash markOf(const std::string& path, const Request& request) {
  Hash hash = 0;
  const auto add = [&](const std::string& text) {
    for (const unsigned char c : text)
      hash = mix(hash, c);
    hash = mix(hash, text.size());
  };
  add(path);
  std::for_each(request.groups.begin(), request.groups.end(), add);
  for (const bool isRead : request.dimensions)
    hash = mix(hash, isRead);
  return hash;
}

/// For a mesh that no file has.
Hash markOf(const Mesh& mesh) {
  Request request;
  for (const Group& group : mesh.groups)
    request.groups.insert(group.name);
  const Vec3 first = mesh.pointCount() > 0 ? mesh.point(0) : Vec3{};
  return mix(mix(markOf(mesh.origin, request), mesh.cellCount()),
             std::hash<double>()(dot(first, {1, 0.7, 0.3})));
}

Blocks asOneGrid(Mesh mesh, WedgeSense sense) {
  Blocks result;
  Grid& grid = result.blocks.emplace_back().grid = toGrid(std::move(mesh), sense);
  result.meshFields = std::exchange(grid.meshFields, {});
  return result;
}

/// Gives the role Data to the arrays that menus should offer.
void reveal(Blocks& blocks, const Format& format, bool all) {
  const auto lists = [](const std::vector<std::string>& names, const Field& field) {
    return std::find(names.begin(), names.end(), field.name) != names.end();
  };
  for (Block& block : blocks.blocks)
    for (Fields* fields : {&block.grid.pointFields, &block.grid.cellFields})
      for (Field& field : *fields)
        if (all || lists(format.restatements, field) || lists(format.labels, field))
          field.role = Role::Data;
}

Blocks asBlocks(Mesh mesh, WedgeSense sense) {
  const auto relationsOf = expertiseFor(mesh).relationsOf;
  const KeyedItems items(mesh, true);
  const BlockPlan plan({items.keys.begin(), items.keys.end()}, mesh.groups,
                       relationsOf != nullptr ? relationsOf(mesh) : GroupRelations());
  const Hash mark = markOf(mesh);
  return BlockCutter(items, plan).cut(std::move(mesh), sense, mark, false);
}

} // namespace

Frame frameMesh(Mesh mesh, bool isBlocks, WedgeSense sense) {
  const auto format = std::find_if(formats().begin(), formats().end(),
                                   [&](const Format& known) { return known.name == mesh.origin; });
  if (format != formats().end())
    recordRestatements(mesh, format->restatements);
  Frame frame{.time = mesh.time};
  frame.mesh = (isBlocks ? asBlocks : asOneGrid)(std::move(mesh), sense);
  frame.steps.resize(frame.mesh->blocks.size());
  Presenter presenter;
  presenter.addMesh(*frame.mesh);
  frame.presentation = presenter.present();
  if (format != formats().end())
    reveal(*frame.mesh, *format, false);
  return frame;
}

Frame Framer::read(const Request& request, Shape shape, Context& context) {
  const Description& description = reader_.description();
  std::pair wanted{request, shape};
  wanted.first.step = description.meshChanges ? request.step : 0;
  Frame frame;
  if (std::exchange(kept_, std::nullopt) != wanted) {
    cutter_.reset();
    frame.mesh = shape.isBlocks ? readBlocks(request, context) : readGrid(request, context);
    presenter_.addMesh(*frame.mesh);
    reveal(*frame.mesh, format_, shape.showsBookkeeping);
  }
  frame.steps = readStep(request, context);
  for (Index block = 0; block < sizeOf(frame.steps); ++block)
    presenter_.addStep(block, frame.steps[block].pointFields, frame.steps[block].cellFields);
  frame.presentation = presenter_.present();
  if (!description.times.empty())
    frame.time = request.time.value_or(description.times[request.step]);
  frame.isMeshKept = description.times.size() > 1;
  if (frame.isMeshKept)
    kept_ = std::move(wanted);
  else
    cutter_.reset();
  return frame;
}

Blocks Framer::readGrid(const Request& request, Context& context) {
  Mesh mesh = reader_.readMesh(request, context);
  recordRestatements(mesh, format_.restatements);
  return asOneGrid(std::move(mesh), sense_);
}

Blocks Framer::readBlocks(const Request& request, Context& context) {
  const bool marksPoints = request.groups.empty() && request.dimensions[0];
  std::set<BlockKey> keys;
  const auto addKeys = [&](const KeyedItems& items) {
    keys.insert(items.keys.begin(), items.keys.end());
  };
  // Every rank must have the same blocks, whichever cells its own piece has.
  if (request.pieces > 1)
    reader_.scanWhole(request, context, [&](const Mesh& part) { addKeys({part, marksPoints}); });
  Mesh mesh = reader_.readMesh(request, context);
  recordRestatements(mesh, format_.restatements);
  {
    const KeyedItems items(mesh, marksPoints);
    addKeys(items);
    const Description& description = reader_.description();
    cutter_.emplace(items,
                    BlockPlan(keys, mesh.groups, {description.nesting, description.enclosures}));
  }
  return cutter_->cut(std::move(mesh), sense_, markOf(path_, request),
                      !reader_.description().times.empty());
}

std::vector<StepFields> Framer::readStep(const Request& request, Context& context) {
  StepFields whole = reader_.readStep(request, context);
  std::vector<StepFields> steps;
  if (!cutter_) {
    steps.push_back(std::move(whole));
    return steps;
  }
  std::vector<Fields> points = cutter_->cutPointFields(std::move(whole.pointFields));
  std::vector<Fields> cells = cutter_->cutCellFields(std::move(whole.cellFields));
  for (std::size_t block = 0; block < points.size(); ++block)
    steps.push_back({std::move(points[block]), std::move(cells[block])});
  return steps;
}

} // namespace meshbridge
