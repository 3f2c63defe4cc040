#include "Core/Grid/JoinBlocks.h"

#include "Core/Model/Names.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Seams.h"
#include "Core/Operations/Strip.h"

#include <map>

namespace meshbridge {
namespace {

bool isCutMesh(const BlockPiece& piece) {
  return piece.key[0] != 0;
}

/// One piece for each block, in the order of the input.
std::vector<BlockPiece> joinRanks(std::vector<BlockPiece> pieces, Losses& losses) {
  // A filter may take the mark from a block of ours that it empties.
  if (std::any_of(pieces.begin(), pieces.end(), isCutMesh))
    std::erase_if(pieces, [](const BlockPiece& piece) {
      return !isCutMesh(piece) && piece.mesh.pointCount() == 0;
    });
  std::map<std::array<Index, 2>, std::vector<BlockPiece>> byKey;
  for (BlockPiece& piece : pieces)
    byKey[piece.key].push_back(std::move(piece));
  std::vector<BlockPiece> blocks;
  for (auto& [key, own] : byKey) {
    std::vector<Mesh> parts;
    for (BlockPiece& piece : own) {
      // A ghost in one piece is a true cell of another.
      if (own.size() > 1)
        removeGhostCells(piece.mesh);
      parts.push_back(std::move(piece.mesh));
    }
    blocks.push_back({key, own[0].place, own[0].name, joinPieces(std::move(parts), losses)});
  }
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const BlockPiece& a, const BlockPiece& b) { return a.place < b.place; });
  return blocks;
}

/// The id of an Exodus block or set, which ParaView's readers put on each of its cells; else -1.
Index exodusIdOf(const Mesh& mesh) {
  for (const char* name : {"object_id", "ObjectId"}) {
    const Field* ids = mesh.cellFields.find(name);
    if (ids == nullptr || !ids->values.isInteger() || ids->values.size() == 0)
      continue;
    const bool isUniform = ids->values.visit([](auto values) {
      return std::all_of(values.begin(), values.end(), [&](auto id) { return id == values[0]; });
    });
    if (isUniform)
      return std::max<Index>(ids->values.integer(0), -1);
  }
  return -1;
}

/// Puts all cells in a new group, after the groups they are in already.
void addBlockGroup(Mesh& mesh, const std::string& name, const std::string& label) {
  const auto block = static_cast<GroupIndex>(mesh.groups.size());
  Group& group = mesh.groups.emplace_back(Group{name, label});
  group.number = exodusIdOf(mesh);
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

} // namespace

Mesh joinBlocks(std::vector<BlockPiece> pieces, Losses& losses,
                const Gathering::Reconciler& reconcile) {
  std::vector<BlockPiece> blocks = joinRanks(std::move(pieces), losses);
  const bool isOne = blocks.size() == 1;
  std::vector<Mesh> meshes;
  for (BlockPiece& block : blocks) {
    Mesh& mesh = meshes.emplace_back(std::move(block.mesh));
    // The ids that our readers give count within one file.
    if (!isOne && (isCutMesh(block) || !mesh.origin.empty()))
      mesh.pointIds = {};
  }
  if (std::optional<Mesh> merged = isOne || !reconcile ? std::nullopt : reconcile(meshes, losses))
    return std::move(*merged);
  UniqueNames unique;
  for (std::size_t i = 0; i < blocks.size(); ++i)
    if (!blocks[i].name.empty() && !(isOne && isCutMesh(blocks[i])))
      addBlockGroup(meshes[i], unique.claim(blocks[i].name), blocks[i].name);
  return joinAtSeams(std::move(meshes), losses);
}

} // namespace meshbridge
