#include "ShownMesh.h"

#include "MeshToGrid.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>

#include <map>

namespace meshbridge {
namespace {

/// Selectors know a name by its ASCII letters and digits alone. Where that is not enough to tell
/// two apart, the later one gets a number.
class SelectableNames {
public:
  const std::string& of(const std::string& name) {
    const auto [entry, isNew] = given_.try_emplace(name, name);
    for (int number = 2; isNew && !claim(entry->second); ++number)
      entry->second = name + " _" + std::to_string(number);
    return entry->second;
  }

private:
  bool claim(const std::string& name) {
    return !name.empty() && !vtkDataAssembly::IsNodeNameReserved(name.c_str()) &&
           taken_.insert(vtkDataAssembly::MakeValidNodeName(name.c_str())).second;
  }

  std::map<std::string, std::string> given_;
  std::set<std::string> taken_{"dataset"};
};

vtkSmartPointer<vtkDataAssembly> assemblyOf(const std::vector<BlockNode>& nodes,
                                            SelectableNames& names) {
  auto assembly = vtkSmartPointer<vtkDataAssembly>::New();
  assembly->SetRootNodeName("MeshBridge");
  std::vector<int> ids;
  for (const BlockNode& node : nodes) {
    const std::string name = vtkDataAssembly::MakeValidNodeName(names.of(node.name).c_str());
    ids.push_back(assembly->AddNode(name.c_str(), node.parent < 0 ? 0 : ids[node.parent]));
    assembly->SetAttribute(ids.back(), "label", node.name.c_str());
    assembly->AddDataSetIndices(ids.back(), {node.blocks.begin(), node.blocks.end()});
  }
  return assembly;
}

void activate(const ActiveArrays& active, vtkDataSetAttributes* data) {
  if (!active.scalars.empty())
    data->SetActiveScalars(active.scalars.c_str());
  if (!active.vectors.empty())
    data->SetActiveVectors(active.vectors.c_str());
}

void fillGrid(vtkUnstructuredGrid* mesh, StepFields step, const Presentation& presentation,
              vtkUnstructuredGrid* grid) {
  grid->ShallowCopy(mesh);
  addFields(std::move(step.pointFields), grid->GetPointData());
  addFields(std::move(step.cellFields), grid->GetCellData());
  activate(presentation.points, grid->GetPointData());
  activate(presentation.cells, grid->GetCellData());
}

} // namespace

void ShownMesh::adopt(Blocks mesh) {
  const vtkNew<vtkFieldData> shared;
  addFields(std::move(mesh.meshFields), shared);
  SelectableNames names;
  if (!mesh.nodes.empty())
    assembly_ = assemblyOf(mesh.nodes, names);
  for (Block& block : mesh.blocks) {
    vtkUnstructuredGrid* grid = grids_.emplace_back(vtkSmartPointer<vtkUnstructuredGrid>::New());
    grid->GetFieldData()->ShallowCopy(shared);
    adoptGrid(std::move(block.grid), grid);
    // Exodus would take active ids for its own, and refuses one that is 0.
    if (assembly_ != nullptr) {
      grid->GetPointData()->SetActiveAttribute(-1, vtkDataSetAttributes::GLOBALIDS);
      grid->GetCellData()->SetActiveAttribute(-1, vtkDataSetAttributes::GLOBALIDS);
    }
    names_.push_back(names.of(block.name));
  }
}

void ShownMesh::showNothing(vtkDataObject* output) {
  output->Initialize();
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(output))
    collection->SetPartition(0, 0, vtkNew<vtkUnstructuredGrid>());
}

void ShownMesh::show(Frame frame, vtkDataObject* output) {
  if (frame.mesh) {
    clear();
    adopt(std::move(*frame.mesh));
  }
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(output)) {
    collection->SetNumberOfPartitionedDataSets(static_cast<unsigned int>(grids_.size()));
    for (unsigned int block = 0; block < grids_.size(); ++block) {
      const vtkNew<vtkUnstructuredGrid> grid;
      fillGrid(grids_[block], std::move(frame.steps[block]), frame.presentation, grid);
      // A rank has no partition of a block in which it has no share: filters complain of one.
      if (grid->GetNumberOfPoints() > 0 || grids_.size() == 1)
        collection->SetPartition(block, 0, grid);
      collection->GetMetaData(block)->Set(vtkCompositeDataSet::NAME(), names_[block].c_str());
    }
    collection->SetDataAssembly(assembly_);
  } else {
    fillGrid(grids_.at(0), std::move(frame.steps.at(0)), frame.presentation,
             vtkUnstructuredGrid::SafeDownCast(output));
  }
  if (frame.time)
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), *frame.time);
  if (!frame.isMeshKept)
    clear();
}

} // namespace meshbridge
