#pragma once

#include "Core/Base/Losses.h"
#include "Core/MIXD/ElementKinds.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::mixd {

/// A mesh's cells and groups as the contents of MIXD's integer files. Those not needed are empty.
struct Layout {
  const ElementKind* kind = nullptr;
  Index elements = 0;
  /// The cell of each element, and each boundary cell with the cell of its element.
  Buffer<Index> elementCells;
  std::vector<std::pair<Index, Index>> boundaryCells;
  Buffer<std::int32_t> mien;
  Buffer<std::int32_t> mrng;
  Buffer<std::int32_t> mmat;
  Buffer<std::int32_t> mprm;
  std::map<Index, std::string> boundaryNames;
  std::map<Index, std::string> materialNames;
};

/// First splits the mesh's cells into one kind. Throws an Error about `path` if counts pass 32
/// bits.
Layout layOut(Mesh& mesh, bool neighbourCodes, const std::string& path, Losses& losses);

/// The check on counts, which are 4-byte integers in MIXD.
void requireSmallCounts(Index nodes, Index elements, const std::string& path);

} // namespace meshbridge::mixd
