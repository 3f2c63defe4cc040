#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge {

/// A piece of one block of the input.
struct BlockPiece {
  Index block = 0;
  std::string name; ///< empty if the input is not made of blocks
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
