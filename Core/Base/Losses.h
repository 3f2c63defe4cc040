#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <string>
#include <vector>

namespace meshbridge {

/// What a save dropped or converted.
class MESHBRIDGE_EXPORT Losses {
public:
  struct Entry {
    std::string what;
    Index count = 0;
    std::vector<std::string> names; ///< the first few, for a loss of named things
  };

  /// Adds to the count of a loss, as in add("wedge cells split into tetrahedra", 12).
  /// A count of 0 records nothing.
  void add(const std::string& what, Index count = 1);
  /// The same for a loss of something named: addNamed("text arrays dropped", "Owner").
  void addNamed(const std::string& what, const std::string& name);
  /// Takes in a loss of another part of the mesh.
  void add(const Entry& loss);
  /// Takes in the losses of another time step: each kind counts as often as in its worst step.
  void mergeStep(const Losses& step);

  const std::vector<Entry>& entries() const { return entries_; }
  bool empty() const { return entries_.empty(); }
  /// "wedge cells split into tetrahedra: 12; text arrays dropped: 1 ("Owner")".
  std::string summary() const;

private:
  Entry& entry(const std::string& what);

  std::vector<Entry> entries_;
};

} // namespace meshbridge
