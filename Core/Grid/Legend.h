#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Field.h"

#include <array>
#include <map>
#include <optional>

namespace meshbridge {

/// The names for the values of one of our arrays: GroupId, the sides of a DAGMC surface, or the
/// result of a comparison or a check.
class MESHBRIDGE_EXPORT Legend {
public:
  /// The field data that an array's names come from. Empty for an array that has none.
  static std::vector<std::string> tablesFor(const std::string& array);
  /// Absent if those tables are, as for an array of another reader that has the same name.
  static std::optional<Legend> of(const std::string& array, const Fields& tables);

  /// Red, green and blue. The value that stands for nothing to see is grey.
  static std::array<double, 3> colorOf(const std::string& array, Index value);

  /// `source` is the cell's GroupSource, if it has one.
  std::string nameOf(Index value, std::optional<Index> source) const;
  /// The values to list whether or not they occur.
  std::vector<Index> fixedValues() const;

private:
  std::map<Index, std::string> names_;
  std::optional<Index> source_;
  std::string none_;
  bool listsAll_ = false;
  bool isOfGroups_ = true;
};

} // namespace meshbridge
