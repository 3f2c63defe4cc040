#include "CollectMesh.h"

#include "ArrayConversion.h"
#include "Compatibility.h"
#include "ControllerLink.h"
#include "CopyGrid.h"
#include "GridToMesh.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Grid/Gathering.h"
#include "Core/Model/Names.h"

#include <vtkDataAssembly.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>

#include <map>
#include <set>

namespace meshbridge {
namespace {

/// Group Datasets puts the blocks of all its inputs in one list. Only the top level of its assembly
/// tells which input each came from.
std::map<unsigned int, std::string> ownersIn(vtkDataObject* data) {
  std::map<unsigned int, std::string> owners;
  auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(data);
  vtkDataAssembly* assembly = collection != nullptr ? collection->GetDataAssembly() : nullptr;
  if (assembly == nullptr || std::string_view(assembly->GetRootNodeName()) == "MeshBridge")
    return owners;
  for (const int node : assembly->GetChildNodes(0, false))
    for (const unsigned int block : assembly->GetDataSetIndices(node))
      owners.emplace(block, toUtf8(assembly->GetAttributeOrDefault(node, "label",
                                                                   assembly->GetNodeName(node))));
  return owners;
}

/// Walks the input and copies its data sets.
class BlockWalker {
public:
  explicit BlockWalker(Gathering& gathering) : gathering_(gathering) {}

  void walk(vtkDataObject* data, const std::string& name, const std::string& owner, int depth) {
    auto* composite = vtkCompositeDataSet::SafeDownCast(data);
    if (composite == nullptr || vtkPartitionedDataSet::SafeDownCast(data) != nullptr) {
      const std::string shown =
          depth == 0 || !name.empty() ? name : "Block " + std::to_string(block_);
      ++block_;
      gathering_.beginBlock(shown, owner);
      addPieces(data, shown);
      return;
    }
    const auto children = vtkSmartPointer<vtkCompositeDataIterator>::Take(composite->NewIterator());
    children->SkipEmptyNodesOff();
    if (auto* tree = vtkDataObjectTreeIterator::SafeDownCast(children)) {
      tree->VisitOnlyLeavesOff();
      tree->TraverseSubTreeOff();
    }
    std::map<unsigned int, std::string> owners = ownersIn(data);
    unsigned int child = 0;
    for (children->InitTraversal(); children->IsDoneWithTraversal() == 0;
         children->GoToNextItem(), ++child) {
      const char* own = children->HasCurrentMetaData() != 0
                            ? children->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
                            : nullptr;
      walk(children->GetCurrentDataObject(), own != nullptr ? toUtf8(own) : name,
           depth == 0 ? owners[child] : (owner.empty() ? name : owner), depth + 1);
    }
  }

private:
  void addPieces(vtkDataObject* data, const std::string& name) {
    if (auto* partitions = vtkPartitionedDataSet::SafeDownCast(data)) {
      for (unsigned int i = 0; i < partitions->GetNumberOfPartitions(); ++i)
        addPieces(partitions->GetPartitionAsDataObject(i), name);
    } else if (auto* dataSet = vtkDataSet::SafeDownCast(data)) {
      addDataSet(dataSet);
    } else if (data != nullptr) {
      gathering_.losses().addNamed("blocks dropped because they are not meshes", name);
    }
  }

  void addDataSet(vtkDataSet* data) {
    vtkFieldData* all = data->GetFieldData();
    vtkAbstractArray* markArray = all != nullptr ? all->GetAbstractArray(names::block) : nullptr;
    const std::optional<Field> mark = markArray != nullptr ? toField(markArray) : std::nullopt;
    const Index sharer = gathering_.beginDataSet(mark ? &*mark : nullptr);
    const vtkNew<vtkFieldData> fresh;
    for (int i = 0; mark && i < all->GetNumberOfArrays(); ++i)
      if (copied_.emplace(sharer, all->GetAbstractArray(i)).second)
        fresh->AddArray(all->GetAbstractArray(i));
    gathering_.add(copyGrid(data, mark ? fresh.Get() : all, gathering_.losses()));
  }

  Gathering& gathering_;
  Index block_ = 0;
  std::set<std::pair<Index, vtkAbstractArray*>> copied_;
};

/// Brings what all ranks have gathered to rank 0.
void sendToRoot(Gathering& gathering, ControllerLink link) {
  if (link.rank() != 0) {
    const Buffer<char> bytes = gathering.send();
    const Index size = bytes.size();
    link.send(0, reinterpret_cast<const char*>(&size), sizeof(size));
    link.send(0, bytes.data(), size);
    return;
  }
  for (int rank = 1; rank < link.size(); ++rank) {
    Index size = 0;
    link.receive(rank, reinterpret_cast<char*>(&size), sizeof(size));
    Buffer<char> bytes(size);
    link.receive(rank, bytes.data(), size);
    gathering.receive(std::move(bytes));
  }
}

void addInput(vtkDataObject* data, Gathering& gathering, Losses& losses) {
  BlockWalker(gathering).walk(data, "", "", 0);
  if (vtkCompositeDataSet::SafeDownCast(data) != nullptr)
    gathering.addRootFields(copyFields(data->GetFieldData(), -1, losses));
}

Mesh atTimeOf(vtkDataObject* data, Mesh mesh) {
  if (data != nullptr && data->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()) != 0)
    mesh.time = data->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
  return mesh;
}

} // namespace

Mesh collectMesh(vtkDataObject* data, vtkMultiProcessController* controller, Losses& losses,
                 Joining joining) {
  Gathering gathering(wedgeSense());
  try {
    addInput(data, gathering, losses);
  } catch (...) {
    gathering.fail(describeCurrentException(""));
  }
  sendToRoot(gathering, ControllerLink(controller));
  return atTimeOf(data, gathering.finish(losses, reconcilerFor(joining)));
}

Mesh collectPiece(vtkDataObject* data, const Team& team, Losses& losses) {
  Gathering gathering(wedgeSense());
  addInput(data, gathering, losses);
  return atTimeOf(data, gathering.finishPiece(losses, team));
}

} // namespace meshbridge
