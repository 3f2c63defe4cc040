#include "Core/H5M/H5MSink.h"

#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Write/FileWriter.h"
#include "Core/H5M/Write/SetPlan.h"

namespace meshbridge::h5m {
namespace {

IdMap mapIds(const Origins& origins, const Numbering& numbering) {
  IdMap map;
  for (Index point = 0; point < origins.points.size(); ++point)
    map.add(origins.points[point], point + 1);
  for (Index cell = 0; cell < origins.cells.size(); ++cell)
    map.add(origins.cells[cell], numbering.cellIds[cell]);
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

} // namespace

void H5MSink::write(Mesh mesh, Saving& saving) {
  Losses& losses = saving.losses;
  const Model restored = mesh.origin == "H5M" ? restoreModel(mesh.meshFields, losses) : Model();
  const Regions regions(restored, path_);
  conformCells(mesh, losses);
  const Origins origins(mesh, restored.ids);
  const bool keepsSets = restored.sets.size() > 0 && groupsMatch(mesh, origins, regions);
  // The senses that are kept refer to the faces as they were in the file.
  for (Index i = 0; keepsSets && i < origins.flipped.size(); ++i)
    mesh.cells.flip(origins.flipped[i]);
  const Numbering numbering = numberCells(mesh, origins, losses);

  IdMap map = mapIds(origins, numbering);
  Model model =
      keepsSets ? keepSets(regions, numbering, map, losses) : withoutSets(restored, mesh, losses);
  if (keepsSets) {
    reportLostNodes(regions, mesh, losses);
    updateSets(mesh, regions, numbering, map, model, losses);
  }
  addGroupSets(mesh, keepsSets ? regions.size() : 0, numbering, model, losses);

  hdf5::Output output(path_, level_, saving);
  {
    FileWriter writer(output.root(), mesh, numbering, model.sets);
    for (TagSources& sources : assignFields(mesh, std::move(model.tags), losses))
      writer.writeTag(planTag(std::move(sources), origins, map, losses));
  }
  output.close();
}

} // namespace meshbridge::h5m
