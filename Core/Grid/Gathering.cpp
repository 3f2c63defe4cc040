#include "Core/Grid/Gathering.h"

#include "Core/Base/Error.h"
#include "Core/Grid/Import.h"
#include "Core/Grid/JoinBlocks.h"
#include "Core/Grid/Packing.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Strip.h"

#include <set>

namespace meshbridge {
namespace {

/// The blocks of one of our meshes that this rank has, still packed.
struct CutMesh {
  BlockPiece piece;
  std::set<Index> blocks;
  std::vector<Mesh> parts;
};

/// Group Datasets copies the field data of its first input to the root, the format's own too.
void addUsersFields(Fields fields, Mesh& mesh) {
  Mesh root;
  root.meshFields = std::move(fields);
  Losses none;
  unpackFromFields(root, none);
  for (Field& field : root.meshFields)
    if (field.role == Role::Data && !names::isReserved(field.name) &&
        mesh.meshFields.find(field.name) == nullptr)
      mesh.meshFields.add(std::move(field));
}

} // namespace

struct Gathering::State {
  /// The mesh that a block belongs to. If it has that block already, this is a copy of the mesh.
  Index cutMeshOf(Index mark, Index block) {
    Index repeats = 0;
    for (Index i = 0; i < sizeOf(cutMeshes); ++i) {
      if (cutMeshes[i].piece.key[0] != mark)
        continue;
      if (cutMeshes[i].piece.name == owner && cutMeshes[i].blocks.insert(block).second)
        return i;
      ++repeats;
    }
    cutMeshes.push_back({{{mark, repeats}, place, owner}, {block}});
    return sizeOf(cutMeshes) - 1;
  }

  void joinCutMeshes() {
    for (CutMesh& cut : std::exchange(cutMeshes, {})) {
      cut.piece.mesh = joinPieces(std::move(cut.parts), own.losses);
      importModel(cut.piece.mesh, own.losses);
      own.pieces.push_back(std::move(cut.piece));
    }
  }

  WedgeSense sense;
  Index place = -1;
  std::string name;
  std::string owner;
  std::optional<Index> cutMesh; ///< of the data set that is announced
  std::optional<Index> cutMeshOfBlock;
  Index dataSets = 0;
  std::vector<CutMesh> cutMeshes;
  Fields rootFields;
  RankData own;
  std::vector<RankData> others;
};

Gathering::Gathering(WedgeSense sense) : state_(std::make_unique<State>(State{sense})) {}

Gathering::~Gathering() = default;

void Gathering::beginBlock(std::string name, std::string owner) {
  ++state_->place;
  state_->name = std::move(name);
  state_->owner = std::move(owner);
  state_->cutMeshOfBlock.reset();
}

Index Gathering::beginDataSet(const Field* mark) {
  State& state = *state_;
  state.cutMesh.reset();
  if (mark == nullptr || mark->values.isText() || mark->values.size() != 3)
    return --state.dataSets;
  if (!state.cutMeshOfBlock)
    state.cutMeshOfBlock =
        state.cutMeshOf(std::max<Index>(mark->values.integer(0), 1), mark->values.integer(1));
  state.cutMesh = state.cutMeshOfBlock;
  return *state.cutMesh;
}

void Gathering::add(Grid grid) {
  State& state = *state_;
  Mesh mesh = importGeometry(std::move(grid), state.sense, state.own.losses);
  if (state.cutMesh) {
    std::vector<Mesh>& parts = state.cutMeshes[*state.cutMesh].parts;
    if (!parts.empty())
      mesh.meshFields.remove(names::block);
    parts.push_back(std::move(mesh));
  } else {
    importModel(mesh, state.own.losses);
    state.own.pieces.push_back({{0, state.place}, state.place, state.name, std::move(mesh)});
  }
}

void Gathering::addRootFields(Fields fields) {
  state_->rootFields = std::move(fields);
}

Losses& Gathering::losses() {
  return state_->own.losses;
}

void Gathering::fail(std::string error) {
  state_->cutMeshes.clear();
  state_->own = {{}, {}, std::move(error)};
}

Buffer<char> Gathering::send() {
  try {
    state_->joinCutMeshes();
  } catch (...) {
    fail(describeCurrentException(""));
  }
  return encodeMessage(std::exchange(state_->own, {}));
}

void Gathering::receive(Buffer<char> message) {
  state_->others.push_back(decodeMessage(std::move(message)));
}

Mesh Gathering::finish(Losses& losses, const Reconciler& reconcile) {
  state_->joinCutMeshes();
  std::vector<RankData>& ranks = state_->others;
  ranks.insert(ranks.begin(), std::move(state_->own));
  std::vector<BlockPiece> pieces;
  for (RankData& rank : ranks) {
    if (!rank.error.empty())
      throw Error("", rank.error);
    for (const Losses::Entry& loss : rank.losses.entries())
      losses.add(loss);
    std::move(rank.pieces.begin(), rank.pieces.end(), std::back_inserter(pieces));
  }
  Mesh mesh = joinBlocks(std::move(pieces), losses, reconcile);
  addUsersFields(std::move(state_->rootFields), mesh);
  return mesh;
}

Mesh Gathering::finishPiece(Losses& losses, const Team& team) {
  state_->joinCutMeshes();
  std::vector<BlockPiece>& pieces = state_->own.pieces;
  std::erase_if(pieces, [](const BlockPiece& piece) { return piece.mesh.pointCount() == 0; });
  Buffer<std::array<Index, 2>> keys;
  for (const BlockPiece& piece : pieces)
    keys.push_back(piece.key);
  keys = team.gather(std::move(keys));
  team.require(!keys.empty() && std::ranges::count(keys, keys[0]) == keys.size());
  for (BlockPiece& piece : pieces)
    removeGhostCells(piece.mesh);
  return finish(losses, {});
}

} // namespace meshbridge
