#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Regions.h"
#include "Core/H5M/Write/Origins.h"

namespace meshbridge::h5m {

/// What becomes of the sets of a model when some of its cells are gone, so that a choice of whole
/// volumes is still a sound DAGMC model.
struct Remnants {
  std::vector<bool> isGone;
  /// For a material of the outside whose volume is gone: the volume that it holds instead.
  std::map<Index, Index> newHost;
};

Remnants findRemnants(const Regions& regions, const Fields& meshFields, const IdMap& map,
                      Losses& losses);

} // namespace meshbridge::h5m
