#pragma once

#include "Core/MIXD/Write/FaceCodes.h"

namespace meshbridge::mixd {

/// A mesh's cells and groups as the contents of MIXD's integer files. Those not needed are empty.
/// The integers are those of this rank's elements.
struct Layout {
  Elements elements;
  /// This rank's other cells, and those of all ranks with their faces.
  Buffer<Index> others;
  Buffer<BoundaryCell> boundary;
  bool hasCodes = false;
  bool hasMaterials = false;
  Index partitionCount = 0;
  Buffer<std::int32_t> mien;
  Buffer<std::int32_t> mrng;
  Buffer<std::int32_t> mmat;
  Buffer<std::int32_t> mprm;
  std::map<Index, std::string> boundaryNames;
  std::map<Index, std::string> materialNames;
};

/// First splits the mesh's cells into one kind. Throws an Error about `path` if counts pass 32
/// bits.
Layout layOut(Mesh& mesh, const Spread& spread, bool neighbourCodes, const std::string& path,
              Losses& losses);

/// The check on counts, which are 4-byte integers in MIXD.
void requireSmallCounts(Index nodes, Index elements, const std::string& path);

} // namespace meshbridge::mixd
