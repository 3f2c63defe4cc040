#include "Core/H5M/H5MSink.h"

#include "Core/Base/Hash.h"
#include "Core/Check/Check.h"
#include "Core/H5M/Dagmc/Making.h"
#include "Core/H5M/Dagmc/Restored.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Write/FileWriter.h"
#include "Core/H5M/Write/Mirroring.h"
#include "Core/H5M/Write/SetNames.h"
#include "Core/H5M/Write/SetPlan.h"

namespace meshbridge::h5m {
namespace {

IdMap mapIds(const Origins& origins, const Numbering& numbering, const IdSpace& ids) {
  IdMap map;
  if (ids.segments().empty())
    return map;
  for (Index point = 0; point < origins.points.size(); ++point)
    map.add(origins.points[point], point + 1);
  const Buffer<Index> cellIds = numbering.cellIds();
  for (Index cell = 0; cell < origins.cells.size(); ++cell)
    map.add(origins.cells[cell], cellIds[cell]);
  map.sort();
  return map;
}

/// The tags of a model whose sets cannot be kept.
Model withoutSets(const Model& restored, const Mesh& mesh, Losses& losses) {
  const Field* table = mesh.meshFields.find(arrays::setId);
  const bool hadStructure = table != nullptr && table->role == Role::Structure;
  losses.add("sets replaced by the mesh's groups, without their hierarchy and tags",
             hadStructure ? table->tupleCount() : restored.sets.size());
  Model model{{}, {}, restored.tags};
  for (Tag& tag : model.tags)
    tag.onSets = {};
  return model;
}

void reportLostNodes(const Regions& regions, const Mesh& mesh, Losses& losses) {
  const std::vector<SetFacts>& facts = regions.facts();
  if (mesh.pointFields.find(arrays::nodeIds) == nullptr)
    losses.add("sets saved without their nodes, for lack of the array H5MNodeId",
               std::count_if(facts.begin(), facts.end(),
                             [](const SetFacts& set) { return set.nodes > 0; }));
}

/// The index of a set that holds the whole file, which is added unless one was kept.
Index provideFileSet(const Regions& regions, const Numbering& numbering, const IdMap& map,
                     Sets& sets) {
  const Index firstId = regions.model().ids.firstId(Entity::Set);
  for (Index set = 0; set < sizeOf(regions.facts()); ++set)
    if (regions.isFileSet(set) && map(firstId + set) != 0)
      return map(firstId + set) - numbering.firstSetId;
  Buffer<Run> everything;
  appendRun(everything, {1, numbering.firstSetId - 1});
  return sets.add(everything);
}

/// What is to be written beside the points and cells.
struct Plan {
  Origins origins;
  Numbering numbering = {};
  IdMap map = {};
  Model model = {};
};

Plan planWithSets(Mesh& mesh, Origins origins, const Regions& regions, Losses& losses) {
  // The senses that are kept refer to the faces as they were in the file.
  for (const Index cell : origins.flipped)
    mesh.cells.flip(cell);
  origins.flipped = {};
  const bool wasMirrored = mendMirroredModel(mesh, origins, regions, losses);
  Plan plan{std::move(origins)};
  plan.numbering = numberCells(mesh, plan.origins, losses);
  plan.map = mapIds(plan.origins, plan.numbering, regions.model().ids);
  plan.model = keepSets(mesh, regions, plan.numbering, plan.map, losses);
  if (wasMirrored)
    reverseCurveSenses(plan.model);
  reportLostNodes(regions, mesh, losses);
  updateSets(mesh, regions, plan.numbering, plan.map, plan.model, losses);
  addGroupSets(mesh, regions.size(), plan.numbering, plan.model, losses);
  return plan;
}

Plan planFromGroups(const Mesh& mesh, Origins origins, const Model& restored, Spread spread,
                    Losses& losses) {
  Plan plan{std::move(origins)};
  plan.numbering = numberCells(mesh, plan.origins, losses, std::move(spread));
  plan.map = mapIds(plan.origins, plan.numbering, restored.ids);
  plan.model = withoutSets(restored, mesh, losses);
  addGroupSets(mesh, 0, plan.numbering, plan.model, losses);
  return plan;
}

void warnOfFaults(const Shells& model, const std::string& file, Context& context) {
  std::string faults;
  for (const Finding& finding : checkModel(model))
    faults += ". " + finding.text();
  if (!faults.empty())
    context.warn(file, "this is not a valid DAGMC model" + faults);
}

/// The types and names of tags depend on their values, of which each rank has seen only its own.
void requireSameTags(const std::vector<TagSources>& all, const Team& team) {
  Hash hash = 0;
  for (const TagSources& sources : all) {
    const bool isOnItems = sources.fields[0] != nullptr || sources.fields[1] != nullptr;
    team.require(!isOnItems || (!sources.tag.isVariable && !sources.tag.isHandle));
    hash = mix(mix(hash, std::hash<std::string>()(sources.tag.name)), sources.tag.type.kind);
    for (const Field* field : sources.fields)
      hash = mix(hash, field == nullptr ? 2 : static_cast<int>(fitsInt32(field->values)));
  }
  team.requireAlike(static_cast<Index>(hash));
}

void writeModel(const hdf5::Node& root, Mesh& mesh, const Regions& regions, Plan plan,
                Losses& losses) {
  std::vector<TagSources> all = assignFields(mesh, std::move(plan.model.tags), losses);
  if (!plan.numbering.spread.team.isAlone())
    requireSameTags(all, plan.numbering.spread.team);
  Index fileSet = -1;
  if (std::any_of(all.begin(), all.end(), needsFileSet))
    fileSet = provideFileSet(regions, plan.numbering, plan.map, plan.model.sets);
  FileWriter writer(root, mesh, plan.numbering, plan.model.sets);
  for (TagSources& sources : all) {
    const bool isOnFileSet = needsFileSet(sources);
    PlannedTag planned = planTag(std::move(sources), plan.origins, plan.map, losses);
    if (isOnFileSet)
      planned.tag.onSets.add(fileSet, std::exchange(planned.tag.globalValue, {}).value().bytes());
    writer.writeTag(planned);
  }
}

} // namespace

void H5MSink::write(Mesh mesh, Saving& saving) {
  Losses& losses = saving.losses;
  Spread spread = takeSpread(saving);
  const Team team = spread.team;
  // Sets that are more than groups know their members by the ids of the whole mesh.
  team.require(mesh.meshFields.find(arrays::idRanges) == nullptr);
  mesh = applyModelOptions(std::move(mesh), options_, path_, losses);
  const Model restored = mesh.origin == "H5M" ? restoreModel(mesh.meshFields, losses) : Model();
  const Regions regions(restored, path_);
  conformCells(mesh, regions.isDagmc(), losses, spread);
  team.require(mesh.cellCount() > 0);
  Origins origins(mesh, restored.ids);
  const bool keepsSets = restored.sets.size() > 0 && groupsMatch(mesh, origins, regions);
  Plan plan = keepsSets
                  ? planWithSets(mesh, std::move(origins), regions, losses)
                  : planFromGroups(mesh, std::move(origins), restored, std::move(spread), losses);
  separateShortNames(plan.model);
  if (regions.isDagmc() && !keepsSets)
    saving.context.warn(path_, "this is no longer a DAGMC model, as its groups were changed");
  else if (regions.isDagmc() && mesh.cells.dimension() == 2)
    warnOfFaults(shellsOf(mesh, plan.origins, regions), path_, saving.context);

  hdf5::Output output(path_, options_.integer("CompressionLevel"), saving, team);
  writeModel(output.root(), mesh, regions, std::move(plan), losses);
  output.close();
}

} // namespace meshbridge::h5m
