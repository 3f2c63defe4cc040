#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// One rank's piece of a block of the input, or of a mesh whose blocks are joined already.
struct BlockPiece {
  /// The same for all pieces: {0, the block's place}, or {a mesh's mark, how often it came before}.
  std::array<Index, 2> key{};
  Index place = 0;  ///< of the first block in the input
  std::string name; ///< of the group that it becomes among others
  Mesh mesh;
};

/// What one rank makes of its share of the input.
struct RankData {
  std::vector<BlockPiece> pieces;
  Losses losses;
  std::string error;
};

/// The bytes that carry a rank's data to another rank of the same program.
Buffer<char> encodeMessage(RankData data);
RankData decodeMessage(Buffer<char> bytes);

} // namespace meshbridge
