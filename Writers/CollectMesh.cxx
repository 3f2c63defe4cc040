#include "CollectMesh.h"

#include "GridToMesh.h"
#include "MeshMessage.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Prepare.h"
#include "Core/Grid/Packing.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Merge.h"

#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkPartitionedDataSet.h>

namespace meshbridge {
namespace {

/// Walks the input and converts its data sets. Blocks are numbered alike on all ranks.
class BlockWalker {
public:
  explicit BlockWalker(RankData& result) : result_(result) {}

  void walk(vtkDataObject* data, const std::string& name, bool isRoot) {
    auto* composite = vtkCompositeDataSet::SafeDownCast(data);
    if (composite == nullptr || vtkPartitionedDataSet::SafeDownCast(data) != nullptr) {
      const std::string shown = isRoot || !name.empty() ? name : "Block " + std::to_string(block_);
      addPieces(data, shown);
      ++block_;
      return;
    }
    const auto children = vtkSmartPointer<vtkCompositeDataIterator>::Take(composite->NewIterator());
    children->SkipEmptyNodesOff();
    if (auto* tree = vtkDataObjectTreeIterator::SafeDownCast(children)) {
      tree->VisitOnlyLeavesOff();
      tree->TraverseSubTreeOff();
    }
    for (children->InitTraversal(); children->IsDoneWithTraversal() == 0;
         children->GoToNextItem()) {
      const char* own = children->HasCurrentMetaData() != 0
                            ? children->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
                            : nullptr;
      walk(children->GetCurrentDataObject(), own != nullptr ? toUtf8(own) : name, false);
    }
  }

private:
  void addPieces(vtkDataObject* data, const std::string& name) {
    if (auto* partitions = vtkPartitionedDataSet::SafeDownCast(data)) {
      for (unsigned int i = 0; i < partitions->GetNumberOfPartitions(); ++i)
        addPieces(partitions->GetPartitionAsDataObject(i), name);
    } else if (auto* dataSet = vtkDataSet::SafeDownCast(data)) {
      result_.pieces.push_back({block_, name, gridToMesh(dataSet, result_.losses)});
    } else if (data != nullptr) {
      result_.losses.addNamed("blocks dropped because they are not meshes", name);
    }
  }

  RankData& result_;
  Index block_ = 0;
};

/// Returns the data of all ranks on rank 0, and nothing on the others.
std::vector<RankData> gatherRanks(RankData own, vtkMultiProcessController* controller) {
  constexpr int tag = 80417;
  constexpr Index chunk = Index{1} << 30; // MPI counts are 32-bit
  std::vector<RankData> all;
  if (controller != nullptr && controller->GetLocalProcessId() != 0) {
    const Buffer<char> bytes = encodeMessage(std::move(own));
    const long long size = bytes.size();
    controller->Send(&size, 1, 0, tag);
    for (Index at = 0; at < size; at += chunk)
      controller->Send(bytes.data() + at, std::min<Index>(chunk, size - at), 0, tag);
    return all;
  }
  all.push_back(std::move(own));
  for (int rank = 1; controller != nullptr && rank < controller->GetNumberOfProcesses(); ++rank) {
    long long size = 0;
    controller->Receive(&size, 1, rank, tag);
    Buffer<char> bytes(size);
    for (Index at = 0; at < size; at += chunk)
      controller->Receive(bytes.data() + at, std::min<Index>(chunk, size - at), rank, tag);
    all.push_back(decodeMessage(std::move(bytes)));
  }
  return all;
}

/// Puts all cells in a new group, after the groups they are in already.
void addBlockGroup(Mesh& mesh, const std::string& name, const std::string& label) {
  const auto block = static_cast<GroupIndex>(mesh.groups.size());
  Group& group = mesh.groups.emplace_back(Group{name, label});
  group.dimension = mesh.cells.dimension();
  Membership joined;
  std::vector<GroupIndex> groups;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (dimensionOf(mesh.cells.types[cell]) != group.dimension)
      group.dimension = -1;
    const std::span<const GroupIndex> own = mesh.cellGroups.groupsOf(cell);
    groups.assign(own.begin(), own.end());
    groups.push_back(block);
    joined.codes.push_back(joined.encode(groups));
  }
  mesh.cellGroups = std::move(joined);
}

Mesh joinBlocks(std::map<Index, std::vector<BlockPiece>>&& blocks, Losses& losses) {
  std::vector<Mesh> meshes;
  UniqueNames unique;
  for (auto& [block, pieces] : blocks) {
    std::vector<Mesh> parts;
    for (BlockPiece& piece : pieces) {
      // A ghost in one piece is a true cell of another.
      if (pieces.size() > 1)
        dropGhostCells(piece.mesh);
      parts.push_back(std::move(piece.mesh));
    }
    Mesh& mesh = meshes.emplace_back(joinPieces(std::move(parts), losses));
    if (blocks.size() > 1)
      dropFormatFields(mesh, losses);
    if (const std::string& name = pieces.front().name; !name.empty())
      addBlockGroup(mesh, unique.claim(name), name);
  }
  Mesh mesh = concatenate(std::move(meshes), losses);
  if (blocks.size() > 1 && !mesh.pointIds.empty())
    mergePointsById(mesh);
  return mesh;
}

/// Group Datasets copies the field data of its first input to the root, the format's own too.
void addRootFields(vtkDataObject* data, Mesh& mesh, Losses& losses) {
  Mesh root;
  root.meshFields = copyFields(data->GetFieldData(), -1, losses);
  Losses none;
  unpackFromFields(root, none);
  for (Field& field : root.meshFields)
    if (field.role == Role::Data && !names::isReserved(field.name) &&
        mesh.meshFields.find(field.name) == nullptr)
      mesh.meshFields.add(std::move(field));
}

} // namespace

Mesh collectMesh(vtkDataObject* data, vtkMultiProcessController* controller, Losses& losses) {
  RankData own;
  try {
    BlockWalker(own).walk(data, "", true);
  } catch (...) {
    own = {{}, {}, describeCurrentException("")};
  }
  std::map<Index, std::vector<BlockPiece>> blocks;
  for (RankData& rank : gatherRanks(std::move(own), controller)) {
    if (!rank.error.empty())
      throw Error("", rank.error);
    for (const Losses::Entry& loss : rank.losses.entries())
      losses.add(loss);
    for (BlockPiece& piece : rank.pieces)
      blocks[piece.block].push_back(std::move(piece));
  }
  Mesh mesh = joinBlocks(std::move(blocks), losses);
  if (vtkCompositeDataSet::SafeDownCast(data) != nullptr)
    addRootFields(data, mesh, losses);
  if (data != nullptr && data->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()) != 0)
    mesh.time = data->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
  return mesh;
}

} // namespace meshbridge
