#pragma once

#include "Core/Base/Team.h"
#include "Core/Grid/Grid.h"

#include <functional>
#include <memory>

namespace meshbridge {

/// Makes one mesh of the data sets that a writer or a comparison is given, on any number of ranks.
///
/// The blocks that one of our readers cut from a mesh become that mesh again. Any other block
/// becomes a group, and is joined to its neighbours where they have the same nodes.
class MESHBRIDGE_EXPORT Gathering {
public:
  explicit Gathering(WedgeSense sense);
  Gathering(const Gathering&) = delete;
  Gathering& operator=(const Gathering&) = delete;
  ~Gathering();

  /// Starts the next block, empty ones too, so that all ranks count alike. `name` is empty for
  /// data that is not made of blocks; `owner` names the input that the block came from, if known.
  void beginBlock(std::string name, std::string owner = {});
  /// Announces a data set of the block by its field data MeshBridgeBlock, if it has that. Data
  /// sets that get the same number share their field data, so each array need be given only once.
  Index beginDataSet(const Field* mark);
  void add(Grid grid);
  /// The field data of the whole of composite data.
  void addRootFields(Fields fields);
  Losses& losses();
  /// Has finish() throw this, on whichever rank it runs.
  void fail(std::string error);

  /// What this rank has gathered, for another rank of the same program to receive().
  Buffer<char> send();
  void receive(Buffer<char> message);

  /// Gets the meshes if there are several, and knows their formats, as this does not. It either
  /// merges them itself, or removes what only their formats understand and returns nothing.
  using Reconciler = std::function<std::optional<Mesh>(std::vector<Mesh>&, Losses&)>;
  Mesh finish(Losses& losses, const Reconciler& reconcile);
  /// This rank's piece of that mesh, in place of sending it. Throws NeedsWholeMesh unless the data
  /// of all ranks are pieces of one data set, or of one mesh that a reader cut into blocks.
  Mesh finishPiece(Losses& losses, const Team& team);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace meshbridge
