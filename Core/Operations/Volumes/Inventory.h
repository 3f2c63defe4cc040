#pragma once

#include "Core/Operations/Volumes/Closure.h"

namespace meshbridge {

/// The figures of each volume, and their totals for each material.
struct Inventory {
  explicit Inventory(const Shells& shells);

  struct Entry {
    Index id; ///< 0 for a total
    std::string material;
    std::optional<double> density;
    Index count; ///< of volumes
    VolumeFigures figures;
  };
  std::vector<Entry> volumes;
  std::vector<Entry> materials;

  /// A row for each volume, and then for each material.
  Fields table() const;
};

} // namespace meshbridge
