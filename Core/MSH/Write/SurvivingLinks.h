#pragma once

#include "Core/Format/Ranks/Spread.h"
#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// The periodic links that still hold after filters have cut or moved the mesh. Its points had
/// `oldTags`, which may be null, and are saved under `newTags`.
std::vector<PeriodicLink> survivingLinks(const Mesh& mesh, const Array* oldTags,
                                         const Buffer<Index>& newTags, const Spread& spread,
                                         Losses& losses);

} // namespace meshbridge::msh
